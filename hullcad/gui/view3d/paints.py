"""How Open CASCADE paints faces and lines. Each paint is made once for its colours."""

from functools import cache

from OCP.Aspect import Aspect_InteriorStyle, Aspect_TypeOfLine
from OCP.Graphic3d import (
    Graphic3d_AlphaMode,
    Graphic3d_AspectFillArea3d,
    Graphic3d_AspectLine3d,
    Graphic3d_MaterialAspect,
    Graphic3d_NameOfMaterial,
    Graphic3d_ShaderObject,
    Graphic3d_ShaderProgram,
    Graphic3d_TypeOfBackfacingModel,
    Graphic3d_TypeOfShaderObject,
    Graphic3d_TypeOfShadingModel,
)
from OCP.Quantity import Quantity_Color, Quantity_ColorRGBA, Quantity_TypeOfColor
from OCP.TCollection import TCollection_AsciiString
from PySide6.QtGui import QColor, QGuiApplication

_VERTEX = """
THE_SHADER_OUT vec3 facing;
THE_SHADER_OUT float value;
void main() {
    facing = (occWorldViewMatrixInverseTranspose * occModelWorldMatrixInverseTranspose * vec4(occNormal, 0.0)).xyz;
    value = occTexCoord.x;
    gl_Position = occProjectionMatrix * occWorldViewMatrix * occModelWorldMatrix * occVertex;
}
"""
_FRAGMENT = """
THE_SHADER_IN vec3 facing;
THE_SHADER_IN float value;
void main() {{
    vec3 normal = normalize(facing);
    {}
    occSetFragColor(vec4(paint, 1.0));
}}
"""
# The inverse of `curvature_at`. The light is faint, so that the colours can be read against the legend.
_SCALE = """
    float place = sqrt(min(abs(value), 1.0));
    vec3 paint = mix({1}, value < 0.0 ? {0} : {2}, place) * (0.86 + 0.14 * abs(normal.z));
"""
# The reflections of level tubes all round the eye. A stripe's edge is one pixel wide, and crowded stripes turn grey.
_STRIPES = """
    float phase = atan(normal.y, abs(normal.z) + 1e-6) * {2} + 0.1;
    float step = fwidth(phase) + 1e-6;
    float light = clamp((abs(fract(phase) - 0.5) - 0.25) / step + 0.5, 0.0, 1.0);
    vec3 paint = mix({0}, {1}, mix(light, 0.5, smoothstep(0.25, 0.5, step)));
"""


def colour(name: str) -> Quantity_Color:
    found = QColor(name)
    return Quantity_Color(found.redF(), found.greenF(), found.blueF(), Quantity_TypeOfColor.Quantity_TOC_sRGB)


def grey(level: float) -> Quantity_Color:
    return Quantity_Color(level, level, level, Quantity_TypeOfColor.Quantity_TOC_RGB)


@cache
def pixels(size: float) -> float:
    """The kernel draws in the screen's own pixels, of which a scaled one has more."""
    return size * QGuiApplication.primaryScreen().devicePixelRatio()


@cache
def pen(name: str, width: float) -> Graphic3d_AspectLine3d:
    return Graphic3d_AspectLine3d(colour(name), Aspect_TypeOfLine.Aspect_TOL_SOLID, pixels(width))


@cache
def scale_paint(low: str, middle: str, high: str) -> Graphic3d_AspectFillArea3d:
    """Colours each pixel by the first texture coordinate, from -1 to 1."""
    return _shader_paint(_SCALE.format(*map(_vector, (low, middle, high))))


@cache
def zebra_paint(dark: str, light: str, to_a_radian: int) -> Graphic3d_AspectFillArea3d:
    return _shader_paint(_STRIPES.format(_vector(dark), _vector(light), float(to_a_radian)))


def _vector(name: str) -> str:
    found = QColor(name)
    return f"vec3({found.redF():.4f}, {found.greenF():.4f}, {found.blueF():.4f})"


def _shader_paint(body: str) -> Graphic3d_AspectFillArea3d:
    program, stage = Graphic3d_ShaderProgram(), Graphic3d_TypeOfShaderObject
    sources = (stage.Graphic3d_TOS_VERTEX, _VERTEX), (stage.Graphic3d_TOS_FRAGMENT, _FRAGMENT.format(body))
    for kind, source in sources:
        program.AttachShader(Graphic3d_ShaderObject.CreateFromSource_s(kind, TCollection_AsciiString(source)))
    aspect = Graphic3d_AspectFillArea3d()
    aspect.SetInteriorStyle(Aspect_InteriorStyle.Aspect_IS_SOLID)
    aspect.SetFaceCulling(Graphic3d_TypeOfBackfacingModel.Graphic3d_TypeOfBackfacingModel_BackCulled)
    aspect.SetShaderProgram(program)
    return aspect


@cache
def paint(name: str, gloss: float, transparency: float = 0) -> Graphic3d_AspectFillArea3d:
    material = Graphic3d_MaterialAspect(Graphic3d_NameOfMaterial.Graphic3d_NameOfMaterial_UserDefined)
    material.SetAmbientColor(colour(name))
    material.SetDiffuseColor(colour(name))
    material.SetSpecularColor(grey(gloss))
    material.SetShininess(0.6)
    material.SetTransparency(transparency)
    aspect = Graphic3d_AspectFillArea3d()
    aspect.SetInteriorStyle(Aspect_InteriorStyle.Aspect_IS_SOLID)
    aspect.SetInteriorColor(Quantity_ColorRGBA(colour(name), 1 - transparency))
    aspect.SetFrontMaterial(material)
    aspect.SetBackMaterial(material)
    # Lighting each pixel is for highlights, and like the far side of the hull it costs a software renderer dearly.
    model = Graphic3d_TypeOfShadingModel
    aspect.SetShadingModel(
        model.Graphic3d_TypeOfShadingModel_Phong if gloss else model.Graphic3d_TypeOfShadingModel_Gouraud
    )
    if transparency:
        aspect.SetShadingModel(model.Graphic3d_TypeOfShadingModel_Unlit)
        aspect.SetAlphaMode(Graphic3d_AlphaMode.Graphic3d_AlphaMode_Blend)
    else:
        aspect.SetFaceCulling(Graphic3d_TypeOfBackfacingModel.Graphic3d_TypeOfBackfacingModel_BackCulled)
    return aspect
