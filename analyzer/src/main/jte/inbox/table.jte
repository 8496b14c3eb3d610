@import dev.dredge.analyzer.html.Layout
@import dev.dredge.analyzer.notes.BuildName
@import dev.dredge.analyzer.triage.Inbox
@import dev.dredge.analyzer.wording.Words
@param Inbox inbox
<table id="overview">
<thead><tr><th class="time">Status</th><th>Signature and likely cause</th><th class="number">Crashes</th><th class="number optional">Machines</th><th class="optional">Trend</th><th class="optional">Builds</th><th class="time optional">Last seen</th></tr></thead>
<tbody>
@for(int i = 0; i < Math.min(inbox.buckets().size(), Layout.MOST_BUCKETS); i++)
!{var bucket = inbox.buckets().get(i);}
!{var trend = inbox.trend(bucket);}
!{var builds = bucket.builds();}
<tr>
<td class="time">@template.inbox.status(standing = bucket.standing())</td>
<td class="wide">@if(i < Layout.MOST_CARDS)<a href="#bucket-${i + 1}">${bucket.signature().text()}</a>@else${bucket.signature().text()}@endif@if(bucket.growth() != null) <span class="badge medium">growing</span>@endif@for(var spread : bucket.spreads())@if(spread.exclusive()) <span class="badge medium">${spread.remark()}</span>@endif@endfor<div class="muted">${bucket.cause()}</div></td>
<td class="number">${Words.number(bucket.count())}</td>
<td class="number optional">${bucket.machines() == null ? "" : Words.number(bucket.machines())}</td>
<td class="trend optional">@if(bucket.count() > 1 && inbox.axis() != null)<svg height="20" viewBox="0 0 ${4 * trend.counts().size()} 20" preserveAspectRatio="none" role="img" aria-label="At most ${Words.count(trend.peak(), "crash")} per ${inbox.axis().unit()}"><path d="${Layout.bars(trend)}"></path></svg>@endif</td>
<td class="builds optional">@if(builds != null)<span title="${builds.first()}">${BuildName.brief(builds.first())}</span>@if(!builds.first().equals(builds.last())) → <span title="${builds.last()}">${BuildName.brief(builds.last())}</span>@endif@if(!builds.ordered())<div class="muted">by date: they cannot be ordered</div>@endif@endif</td>
<td class="time optional">${bucket.lastSeen() == null ? "" : Words.day(bucket.lastSeen())}</td>
</tr>
@endfor
</tbody>
</table>
@template.more(count = inbox.buckets().size() - Layout.MOST_BUCKETS, noun = "bucket")
@if(inbox.axis() != null && inbox.buckets().get(0).count() > 1)
<p class="muted optional">Trend: ${inbox.axis().caption().toLowerCase(java.util.Locale.ROOT)}. Each row has its own scale.</p>
@endif
