#version 450
#extension GL_EXT_buffer_reference : require

layout(buffer_reference, std430, buffer_reference_align = 4) buffer Words { uint at[]; };
layout(push_constant) uniform Pass { Words target; Words source; int writeFirst; int readFirst; uint slot; uint steps; } pass;
layout(location = 0) flat in int point;
layout(location = 1) flat in uint colour;

void main() {
  pass.target.at[pass.writeFirst + point] = colour;  // at fault
}
