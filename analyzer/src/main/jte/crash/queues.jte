@import dev.dredge.analyzer.Analysis
@import dev.dredge.analyzer.html.Layout
@import dev.dredge.analyzer.outline.Excerpt
@import dev.dredge.analyzer.progress.Lane
@param Analysis analysis
@if(!analysis.queues().isEmpty())
!{var excerpt = new Excerpt(analysis, Layout.MOST_TREE_ROWS);}
<section id="queues">
<h2>Queues</h2>
@template.crash.lanes(lanes = Lane.of(analysis.queues()))
</section>
<section id="work">
<h2>Markers and ops</h2>
<div class="card tree">
@template.crash.branches(parent = excerpt.top())
</div>
@if(excerpt.isCut())
<p class="left-out">Only the work nearest to where the queues stopped is shown, and the rest is left out. Open the crash in Dredge to see every op.</p>
@endif
</section>
@endif
