#version 450
#extension GL_EXT_buffer_reference : require

layout(buffer_reference, std430, buffer_reference_align = 4) buffer Words { uint at[]; };
layout(push_constant) uniform Pass { Words target; Words source; int writeFirst; int readFirst; uint slot; uint steps; } pass;
layout(local_size_x = 64) in;
layout(set = 0, binding = 0) readonly buffer Table { uint at[]; } tables[4];

void main() {
  uint id = gl_GlobalInvocationID.x;
  uint word = tables[pass.slot].at[id];  // at fault
  pass.target.at[id] = word + 1u;
}
