#include "backends/opengl/loader.hpp"

namespace clipwise::backend::opengl {
namespace {

template <class Function, class... Others>
void adopt(Function& core, Others... suffixed) {
    ((core = core != nullptr ? core : suffixed), ...);
}

void adopt_extensions(Gl& gl) {
    adopt(gl.BlendEquationSeparatei, gl.BlendEquationSeparateiOES, gl.BlendEquationSeparateiEXT,
          gl.BlendEquationSeparateiARB);
    adopt(gl.BlendFuncSeparatei, gl.BlendFuncSeparateiOES, gl.BlendFuncSeparateiEXT, gl.BlendFuncSeparateiARB);
    adopt(gl.BufferStorage, gl.BufferStorageEXT);
    adopt(gl.ClearTexImage, gl.ClearTexImageEXT);
    adopt(gl.ClipControl, gl.ClipControlEXT);
    adopt(gl.ColorMaski, gl.ColorMaskiOES, gl.ColorMaskiEXT);
    adopt(gl.CopyImageSubData, gl.CopyImageSubDataOES, gl.CopyImageSubDataEXT);
    adopt(gl.DebugMessageCallback, gl.DebugMessageCallbackKHR);
    adopt(gl.DebugMessageControl, gl.DebugMessageControlKHR);
    adopt(gl.Disablei, gl.DisableiOES, gl.DisableiEXT);
    adopt(gl.DrawArraysInstancedBaseInstance, gl.DrawArraysInstancedBaseInstanceEXT);
    adopt(gl.DrawElementsInstancedBaseVertex, gl.DrawElementsInstancedBaseVertexOES,
          gl.DrawElementsInstancedBaseVertexEXT);
    adopt(gl.DrawElementsInstancedBaseVertexBaseInstance, gl.DrawElementsInstancedBaseVertexBaseInstanceEXT);
    adopt(gl.Enablei, gl.EnableiOES, gl.EnableiEXT);
    adopt(gl.GetGraphicsResetStatus, gl.GetGraphicsResetStatusKHR, gl.GetGraphicsResetStatusARB,
          gl.GetGraphicsResetStatusEXT);
    adopt(gl.GetQueryObjectui64v, gl.GetQueryObjectui64vEXT);
    adopt(gl.IsEnabledi, gl.IsEnablediOES, gl.IsEnablediEXT);
    adopt(gl.MultiDrawArraysIndirect, gl.MultiDrawArraysIndirectEXT);
    adopt(gl.MultiDrawArraysIndirectCount, gl.MultiDrawArraysIndirectCountARB);
    adopt(gl.MultiDrawElementsIndirect, gl.MultiDrawElementsIndirectEXT);
    adopt(gl.MultiDrawElementsIndirectCount, gl.MultiDrawElementsIndirectCountARB);
    adopt(gl.ObjectLabel, gl.ObjectLabelKHR);
    adopt(gl.PolygonMode, gl.PolygonModeNV);
    adopt(gl.PopDebugGroup, gl.PopDebugGroupKHR);
    adopt(gl.PushDebugGroup, gl.PushDebugGroupKHR);
    adopt(gl.QueryCounter, gl.QueryCounterEXT);
    adopt(gl.SamplerParameterIiv, gl.SamplerParameterIivOES, gl.SamplerParameterIivEXT);
    adopt(gl.SamplerParameterIuiv, gl.SamplerParameterIuivOES, gl.SamplerParameterIuivEXT);
    adopt(gl.TexBufferRange, gl.TexBufferRangeEXT);
    adopt(gl.TextureView, gl.TextureViewOES, gl.TextureViewEXT);
}

// glad loads both spellings of the Khronos extensions, but ES has only the suffixed one and OpenGL only the other.
void drop_foreign_spellings(Gl& gl, bool es) {
    if (!es) {
        gl.GetGraphicsResetStatusKHR = nullptr;
    } else if (gl.ES_VERSION_3_2 == 0) {
        gl.DebugMessageCallback = nullptr;
        gl.DebugMessageControl = nullptr;
        gl.GetGraphicsResetStatus = nullptr;
        gl.ObjectLabel = nullptr;
        gl.PopDebugGroup = nullptr;
        gl.PushDebugGroup = nullptr;
    }
}

} // namespace

bool load_gl(Gl& gl, const Context& context, bool es) {
    const auto look_up = [](void* from, const char* name) { return static_cast<const Context*>(from)->find(name); };
    void* const from = const_cast<Context*>(&context);
    if ((es ? gladLoadGLES2ContextUserPtr(&gl, look_up, from) : gladLoadGLContextUserPtr(&gl, look_up, from)) == 0) {
        return false;
    }
    drop_foreign_spellings(gl, es);
    adopt_extensions(gl);
    if (context.is_webgl()) {
        // It maps no buffers, and reads them with this function of desktop OpenGL's.
        gl.MapBufferRange = nullptr;
        gl.GetBufferSubData = reinterpret_cast<PFNGLGETBUFFERSUBDATAPROC>(context.find("glGetBufferSubData"));
    }
    return true;
}

} // namespace clipwise::backend::opengl
