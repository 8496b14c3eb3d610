#version 450
#extension GL_EXT_buffer_reference : require

layout(buffer_reference, std430, buffer_reference_align = 4) buffer Words { uint at[]; };
layout(push_constant) uniform Pass { Words target; Words source; int writeFirst; int readFirst; uint slot; uint steps; } pass;
layout(local_size_x = 64) in;

void main() {
  int id = int(gl_GlobalInvocationID.x);
  pass.target.at[pass.writeFirst + id] = uint(id);  // at fault
}
