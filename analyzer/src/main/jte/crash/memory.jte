@import dev.dredge.analyzer.html.Layout
@import dev.dredge.analyzer.memory.Fault
@import dev.dredge.analyzer.memory.Histories
@import dev.dredge.analyzer.memory.MemoryMap
@import dev.dredge.analyzer.wording.Words
@param Fault fault
@param Long frame
!{var map = MemoryMap.of(fault);}
<section id="memory">
<h2>Memory</h2>
<p>${Words.capitalised(fault.phrase())}.</p>
@if(map != null)
!{int height = map.bars().size() * 38 + 50;}
<div class="card drawing">
<svg class="map" height="${height}" role="img" aria-label="The ranges around the fault address">
@for(int i = 0; i < map.bars().size(); i++)
!{var bar = map.bars().get(i);}
<rect class="${Words.of(bar.candidate().state())}${fault.holders().contains(bar.candidate()) ? "" : " neighbour"}" x="${Layout.percent(bar.from())}" y="${42 + i * 38}" width="${Layout.width(bar.from(), bar.to())}" height="14" rx="2"></rect>
@endfor
<line x1="${Layout.percent(map.fault())}" x2="${Layout.percent(map.fault())}" y1="18" y2="${height - 18}"></line>
@for(int i = 0; i < map.bars().size(); i++)
!{var bar = map.bars().get(i);}
<text x="${Layout.percent(bar.from() > 0.5 ? bar.to() : bar.from())}" y="${37 + i * 38}" text-anchor="${bar.from() > 0.5 ? "end" : "start"}">${bar.caption()}</text>
@endfor
<text class="fault" x="${Layout.percent(map.fault())}" y="12" text-anchor="${map.fault() < 0.15 ? "start" : map.fault() > 0.85 ? "end" : "middle"}">${fault.label()}</text>
<text class="axis" x="0" y="${height - 3}">${map.low().toString()}</text>
<text class="axis" x="100%" y="${height - 3}" text-anchor="end">${map.high().toString()}</text>
</svg>
@if(map.leftOut() > 0)
<p class="left-out">${Words.count(map.leftOut(), "more range")} not drawn.</p>
@endif
</div>
@endif
!{var changes = Histories.timeline(fault);}
@if(!changes.isEmpty())
<h3>What happened at the address</h3>
@template.timeline(moments = changes)
@endif
@if(!fault.candidates().isEmpty())
!{boolean dated = fault.candidates().stream().anyMatch(candidate -> !candidate.history(frame).isEmpty());}
<table class="broad">
<thead><tr><th>Name</th><th>Type</th><th>State</th><th>The fault address</th><th>Start</th><th class="number">Size</th>@if(dated)<th>Lifetime</th>@endif</tr></thead>
<tbody>
@for(var candidate : Layout.first(fault.candidates(), Layout.MOST_TABLE_ROWS))
<tr class="${candidate.equals(fault.owner()) ? "owner" : null}"><td class="wide">${candidate.label()}</td><td>${candidate.typeLabel()}</td><td>${Words.of(candidate.state())}</td><td class="position">${candidate.position()}</td><td class="code time">${candidate.range() == null ? "" : candidate.range().address().toString()}</td><td class="number">${candidate.range() == null ? "" : Words.bytes(candidate.range().size())}</td>@if(dated)<td>${candidate.history(frame)}</td>@endif</tr>
@endfor
</tbody>
</table>
@template.more(count = fault.candidates().size() - Layout.MOST_TABLE_ROWS, noun = "allocation")
@endif
</section>
