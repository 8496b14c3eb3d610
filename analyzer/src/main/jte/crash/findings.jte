@import dev.dredge.analyzer.Analysis
@import dev.dredge.analyzer.html.Layout
@import dev.dredge.analyzer.wording.Words
@param Analysis analysis
@if(!analysis.findings().isEmpty())
<section id="findings">
<h2>Findings</h2>
@for(var finding : analysis.findings())
<article class="card finding" data-id="${finding.id()}">
<p class="meta">@if(finding.id().equals("missing-evidence"))<span class="badge">to learn more</span>@else<span class="badge ${Words.of(finding.confidence())}">${Words.of(finding.confidence())} confidence</span>@endif <span class="code">${finding.id()}</span></p>
<h3>${finding.summary()}</h3>
<p>${finding.explanation()}</p>
@if(!finding.evidence().isEmpty())
<h4>Evidence</h4>
<ul>
@for(var evidence : finding.evidence())
<li>${evidence.text()} <span class="muted origin">${evidence.origin().toString()}@if(Layout.anchor(evidence) != null) <a href="${Layout.anchor(evidence)}">show</a>@endif</span></li>
@endfor
</ul>
@endif
<h4>What to do next</h4>
<ul>
@for(String step : finding.advice())
<li>${step}</li>
@endfor
</ul>
</article>
@endfor
</section>
@endif
