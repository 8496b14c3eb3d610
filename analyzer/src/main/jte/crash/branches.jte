@import dev.dredge.analyzer.html.Layout
@import dev.dredge.analyzer.outline.Excerpt
@import dev.dredge.analyzer.wording.Words
@param Excerpt.Node parent
@param int depth
@for(Excerpt.Node node : parent.children())
@if(node.leftOutBefore() > 0)
<div class="row left-out">${Words.count(node.leftOutBefore(), "row")} left out</div>
@endif
@if(node.children().isEmpty())
<div>@template.crash.row(node = node, cut = !node.row().isLeaf())</div>
@elseif(depth >= Layout.MOST_TREE_LEVELS)
<div>@template.crash.row(node = node, cut = false)</div>
@template.crash.branches(parent = node, depth = depth)
@else
<details open="${node.open()}"><summary>@template.crash.row(node = node, cut = false)</summary>
@template.crash.branches(parent = node, depth = depth + 1)
</details>
@endif
@endfor
@if(parent.leftOutAtEnd() > 0)
<div class="row left-out">${Words.count(parent.leftOutAtEnd(), "row")} left out</div>
@endif
