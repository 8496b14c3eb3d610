@import dev.dredge.analyzer.diff.Row
@param Row.Step step
@param String sign
@if(step == null)<span class="step absent"></span>@else<span class="step${sign.isEmpty() ? "" : sign.equals("+") ? " added" : " removed"}${step.stop() ? " stop" : ""}${step.scope() ? " scope" : ""}"><span class="ops">${step.index()}</span><span class="glyph">${sign}</span><span class="name" style="padding-left:${Math.min(step.depth(), 12)}em">${step.label()}</span>@if(step.stop())<span class="state">▶ stopped here</span>@endif</span>@endif
