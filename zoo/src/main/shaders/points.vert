#version 450
#extension GL_EXT_buffer_reference : require

layout(buffer_reference, std430, buffer_reference_align = 4) buffer Words { uint at[]; };
layout(push_constant) uniform Pass { Words target; Words source; int writeFirst; int readFirst; uint slot; uint steps; } pass;
layout(location = 0) in uint perInstance;
layout(location = 0) flat out int point;
layout(location = 1) flat out uint colour;

void main() {
  point = gl_VertexIndex;
  colour = perInstance + pass.source.at[pass.readFirst + gl_VertexIndex % 64];  // at fault
  gl_Position = vec4(0.03, 0.03, 0.0, 1.0);
  gl_PointSize = 1.0;
}
