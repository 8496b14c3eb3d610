@import dev.dredge.analyzer.outline.Excerpt
@import dev.dredge.format.model.EnumIds
@param Excerpt.Node node
@param boolean cut
!{var row = node.row();}
<span class="row ${EnumIds.of(row.kind())} ${EnumIds.of(row.status())}${node.isStop() ? " here" : row.isInRangeOp() ? " in-range" : ""}"><span class="glyph">${row.status().glyph()}</span><span class="name">${row.label()}@if(cut) <i>(contents left out)</i>@endif</span><span class="ops">${row.ops()}</span><span class="state">${row.state()}</span></span>
