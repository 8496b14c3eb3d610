@import dev.dredge.analyzer.triage.Standing
@import dev.dredge.format.model.EnumIds
@param Standing standing
<span class="badge status ${standing.unsure() ? "medium" : EnumIds.of(standing.status())}">${standing.label()}</span>
