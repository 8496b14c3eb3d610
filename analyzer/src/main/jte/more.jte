@import dev.dredge.analyzer.wording.Words
@param long count
@param String noun
@if(count > 0)
<p class="left-out">${Words.count(count, "more " + noun)} left out of this report.</p>
@endif
