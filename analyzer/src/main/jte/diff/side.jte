@import dev.dredge.analyzer.Analysis
@param String letter
@param Analysis analysis
<article class="card">
<h3><span class="badge">${letter}</span> ${analysis.headline()}</h3>
<p>${analysis.story()}</p>
<p class="muted">${analysis.crash().name()}</p>
</article>
