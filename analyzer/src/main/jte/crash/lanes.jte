@import dev.dredge.analyzer.html.Layout
@import dev.dredge.analyzer.progress.Lane
@import dev.dredge.format.model.EnumIds
@param java.util.List<Lane> lanes
@param String blank
<section id="queues">
  <h2>Queues</h2>
@for(Lane lane : Layout.first(lanes, Layout.MOST_LANES))
<div class="lane">
<strong><span class="glyph ${EnumIds.of(lane.state())}">${lane.state().glyph()}</span><span class="name">${lane.label()}</span></strong>
<svg height="12" role="img" aria-label="${lane.status()}">
@for(int i = 0; i < lane.segments().size(); i++)
<rect class="${EnumIds.of(lane.segments().get(i).status())}" x="${Layout.start(lane, i)}" width="${Layout.percent(lane.segments().get(i).share())}" height="12"></rect>
@endfor
</svg>
<span>${lane.status()} <span class="muted">${lane.place()}</span>@if(lane.lastCompleted() != null)<br><span class="muted">Last completed: ${lane.lastCompleted().toString()}</span>@endif</span>
</div>
@endfor
@template.more(count = lanes.size() - Layout.MOST_LANES, noun = "lane")
  @if(!blank.isEmpty())<p class="muted">${blank}</p>@endif
</section>
