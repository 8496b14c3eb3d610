@import dev.dredge.analyzer.html.Layout
@import dev.dredge.analyzer.triage.Bucket
@import dev.dredge.analyzer.triage.Inbox
@import dev.dredge.analyzer.triage.Trait
@import dev.dredge.analyzer.wording.Words
@param Inbox inbox
@param Bucket bucket
@param int number
<article class="card bucket" id="bucket-${number}">
<h3>@template.inbox.status(standing = bucket.standing()) <span class="badge">${Words.number(bucket.count())} ×</span> ${bucket.signature().text()}</h3>
@if(!bucket.gist().equals(bucket.signature().text()))
<p>${bucket.gist()}</p>
@endif
!{var standing = bucket.standing();}
@if(standing.remark() != null || standing.text() != null || standing.link() != null || bucket.noteOrigin() != null)
<div class="note">
@if(standing.remark() != null)
<p><strong>${standing.remark()}</strong></p>
@endif
@if(standing.text() != null)
@for(var line : standing.text().lines().toList())
<p>${line}</p>
@endfor
@endif
@if(standing.webLink() != null)
<p><a href="${standing.webLink()}" rel="noreferrer">${standing.link()}</a></p>
@elseif(standing.link() != null)
<p>${standing.link()}</p>
@endif
@if(bucket.noteOrigin() != null)
<p class="muted">${bucket.noteOrigin()}</p>
@endif
</div>
@endif
@if(bucket.growth() != null)
<p class="insight warning">Growing: ${bucket.growth()}.</p>
@endif
@for(var insight : bucket.findings())
<p class="insight" data-id="${insight.id()}">${insight.summary()}</p>
@endfor
@if(bucket.count() == 1)
!{var only = bucket.best();}
<p class="muted">${Words.capitalised(bucket.period())}. File: ${inbox.nameOf(only)}</p>
<div class="spreads">
@for(var spread : bucket.spreads())
<div class="spread"><h4>${spread.trait().label()}</h4><div>${spread.shares().get(0).label()}</div></div>
@endfor
</div>
@else
<p class="muted">${bucket.extent()}, ${bucket.period()}. Most complete: ${inbox.nameOf(bucket.best())}</p>
<div class="spreads">
@for(var spread : bucket.spreads())
<div class="spread">
<h4>${spread.trait().label()} @if(spread.exclusive())<span class="badge medium">${spread.remark()}</span>@endif</h4>
@for(var share : spread.top(5))
<div><span>${share.label()}</span><span class="muted">${Words.number(share.count())}</span></div>
@if(spread.shares().size() > 1)
<svg height="6" role="img" aria-label="${Layout.percent(share.ofBucket())}"><rect class="pending" width="100%" height="6"></rect><rect class="${share.value() == null ? "unknown" : "count"}" width="${Layout.width(0, share.ofBucket())}" height="6"></rect></svg>
@endif
@endfor
</div>
@endfor
</div>
<details>
<summary>${Words.count(bucket.count(), "crash")}</summary>
<table class="broad">
<thead><tr><th>File</th><th>Seen</th><th>Reason</th><th>GPU</th><th>Driver</th><th>Build</th></tr></thead>
<tbody>
@for(var crash : Layout.first(bucket.crashes(), Layout.MOST_TABLE_ROWS))
<tr><td class="wide">${inbox.nameOf(crash)}</td><td class="time">${crash.when()}</td><td>${crash.reason()}</td><td>${crash.trait(Trait.GPU)}</td><td>${crash.trait(Trait.DRIVER)}</td><td>${crash.trait(Trait.BUILD)}</td></tr>
@endfor
</tbody>
</table>
@template.more(count = bucket.count() - Layout.MOST_TABLE_ROWS, noun = "crash")
</details>
@endif
</article>
