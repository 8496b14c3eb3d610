@import dev.dredge.analyzer.outline.Excerpt
@import dev.dredge.analyzer.wording.Words
@param Excerpt.Node parent
@for(Excerpt.Node node : parent.children())
@if(node.leftOutBefore() > 0)
<div class="row left-out">${Words.count(node.leftOutBefore(), "row")} left out</div>
@endif
@if(node.children().isEmpty())
<div>@template.crash.row(row = node.row(), cut = !node.row().isLeaf())</div>
@else
<details open="${node.open()}"><summary>@template.crash.row(row = node.row(), cut = false)</summary>
@template.crash.branches(parent = node)
</details>
@endif
@endfor
@if(parent.leftOutAtEnd() > 0)
<div class="row left-out">${Words.count(parent.leftOutAtEnd(), "row")} left out</div>
@endif
