cbuffer Paint : register(b0) { float4 tint; };

float4 place(float2 position : POSITION) : SV_Position { return float4(position, 0.5, 1); }
float4 paint() : SV_Target { return tint; }
