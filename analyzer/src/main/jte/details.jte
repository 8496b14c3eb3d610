@import dev.dredge.analyzer.report.Detail
@param java.util.List<Detail> details
<dl>
@for(Detail detail : details)
<dt>${detail.label()}</dt><dd>${detail.value()}</dd>
@endfor
</dl>
