@import dev.dredge.analyzer.html.Layout
@import dev.dredge.analyzer.progress.Lane
@import dev.dredge.format.model.EnumIds
@param java.util.List<Lane> lanes
<section id="queues" aria-label="Queues">
@for(Lane lane : Layout.first(lanes, Layout.MOST_LANES))
<div class="lane">
<strong><span class="glyph ${EnumIds.of(lane.state())}">${lane.state().glyph()}</span><span class="name">${lane.label()}</span></strong>
<svg height="12" role="img" aria-label="${lane.status()}">
@for(int i = 0; i < lane.segments().size(); i++)
<rect class="${EnumIds.of(lane.segments().get(i).status())}" x="${Layout.start(lane, i)}" width="${Layout.percent(lane.segments().get(i).share())}" height="12"></rect>
@endfor
</svg>
<span>${lane.status()} <span class="muted">${lane.place()}</span></span>
</div>
@endfor
@template.more(count = lanes.size() - Layout.MOST_LANES, noun = "lane")
</section>
