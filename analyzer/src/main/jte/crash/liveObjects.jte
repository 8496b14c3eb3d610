@import dev.dredge.analyzer.html.Layout
@import dev.dredge.analyzer.leaks.Leaks
@import dev.dredge.analyzer.wording.Words
@param java.util.List<Leaks.Group> groups
<section id="live-objects">
<h2>Live objects</h2>
<table>
<thead><tr><th class="number">Count</th><th>Type</th><th>Name</th><th>Held by</th></tr></thead>
<tbody>
@for(Leaks.Group group : Layout.first(groups, Layout.MOST_TABLE_ROWS))
<tr><td class="number">${Words.number(group.count())}</td><td>${Words.name(group.type())}</td><td class="wide">${group.label()}</td><td>${group.holder().label()}</td></tr>
@endfor
</tbody>
</table>
@template.more(count = groups.size() - Layout.MOST_TABLE_ROWS, noun = "group")
</section>
