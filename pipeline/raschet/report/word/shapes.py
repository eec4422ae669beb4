"""Shapes at fixed places on the sheet, behind the text."""

from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Mm

from raschet.report.word.grids import Box
from raschet.report.word.markup import Element

_SHAPES = "http://schemas.microsoft.com/office/word/2010/wordprocessingShape"
_SHAPE = f"""
<w:r {nsdecls("w", "wp", "a")}>
 <mc:AlternateContent xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006" xmlns:wps="{_SHAPES}">
  <mc:Choice Requires="wps"><w:drawing>
   <wp:anchor distT="0" distB="0" distL="0" distR="0" simplePos="0" relativeHeight="{{id}}" behindDoc="1" locked="1"
     layoutInCell="0" allowOverlap="1">
    <wp:simplePos x="0" y="0"/>
    <wp:positionH relativeFrom="page"><wp:posOffset>{{x}}</wp:posOffset></wp:positionH>
    <wp:positionV relativeFrom="page"><wp:posOffset>{{y}}</wp:posOffset></wp:positionV>
    <wp:extent cx="{{width}}" cy="{{height}}"/><wp:effectExtent l="0" t="0" r="0" b="0"/><wp:wrapNone/>
    <wp:docPr id="{{id}}" name="Рамка {{id}}"/><wp:cNvGraphicFramePr/>
    <a:graphic><a:graphicData uri="{_SHAPES}"><wps:wsp>
     <wps:cNvSpPr/>
     <wps:spPr>
      <a:xfrm><a:off x="0" y="0"/><a:ext cx="{{width}}" cy="{{height}}"/></a:xfrm>
      <a:prstGeom prst="{{outline}}"><a:avLst/></a:prstGeom><a:noFill/>{{pen}}
     </wps:spPr>
     {{text}}
     <wps:bodyPr wrap="square" lIns="0" tIns="0" rIns="0" bIns="0" anchor="ctr"><a:noAutofit/></wps:bodyPr>
    </wps:wsp></a:graphicData></a:graphic>
   </wp:anchor>
  </w:drawing></mc:Choice>
  <mc:Fallback/>
 </mc:AlternateContent>
</w:r>"""


class Shapes:
    def __init__(self) -> None:
        self._last_id = 100_000  # clear of the pictures' ids

    def outline(self, box: Box, width_mm: float) -> Element:
        """A rectangle, or a line where the box has no height."""
        pen = f'<a:ln w="{Mm(width_mm)}"><a:solidFill><a:srgbClr val="000000"/></a:solidFill><a:miter/></a:ln>'
        return self._shape(box, outline="line" if box[1] == box[3] else "rect", pen=pen, text="")

    def holding(self, box: Box, *content: Element) -> Element:
        text = "<wps:txbx><w:txbxContent/></wps:txbx>"
        made = self._shape(box, outline="rect", pen="<a:ln><a:noFill/></a:ln>", text=text)
        next(made.iter(qn("w:txbxContent"))).extend(content)
        return made

    def _shape(self, box: Box, **parts: str) -> Element:
        left, top, right, bottom = map(Mm, box)
        self._last_id += 1
        return parse_xml(
            _SHAPE.format(id=self._last_id, x=left, y=top, width=right - left, height=bottom - top, **parts)
        )
