@import dev.dredge.analyzer.diagnosis.Finding
@import dev.dredge.analyzer.html.Layout
@import dev.dredge.analyzer.report.Brief
@param Brief brief
@param Finding finding
@if(!finding.evidence().isEmpty())
  <h4>Evidence</h4>
  <ul>
    @for(var evidence : finding.evidence())
      <li>${evidence.text()} <span class="muted origin">${evidence.origin().toString()}@if(Layout.anchor(evidence) != null) <a href="${Layout.anchor(evidence)}">show</a>@endif</span></li>
    @endfor
  </ul>
@endif
@if(!brief.further(finding).isEmpty())
  <h4>Also to try</h4>
  <ul class="steps">
    @for(var step : brief.further(finding))
      @template.crash.step(step = step)
    @endfor
  </ul>
@endif
