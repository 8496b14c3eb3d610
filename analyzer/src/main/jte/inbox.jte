@import dev.dredge.analyzer.html.Layout
@import dev.dredge.analyzer.triage.Inbox
@import dev.dredge.analyzer.wording.Words
@param Inbox inbox
@template.page(title = inbox.headline(), body = @`
<header class="inbox">
<h1>${inbox.headline()}</h1>
<p class="meta">${inbox.statuses()}@if(!inbox.statuses().isEmpty() && !inbox.root().isEmpty()) · @endif${inbox.root()}</p>
@if(inbox.filtering() != null)
<p class="insight" id="filter">${inbox.filtering()}</p>
@endif
@for(String warning : inbox.warnings())
<p class="insight warning">${warning}</p>
@endfor
</header>
@if(!inbox.buckets().isEmpty())
@template.inbox.table(inbox = inbox)
<h2>Buckets</h2>
@endif
@for(int i = 0; i < Math.min(inbox.buckets().size(), Layout.MOST_CARDS); i++)
@template.inbox.bucket(inbox = inbox, bucket = inbox.buckets().get(i), number = i + 1)
@endfor
@template.more(count = inbox.buckets().size() - Layout.MOST_CARDS, noun = "bucket")
@if(!inbox.duplicates().isEmpty())
<section id="duplicates">
<h2>Sent twice, counted once</h2>
<details open="${inbox.duplicates().size() <= 5}">
<summary>${Words.count(inbox.duplicates().size(), "file")}</summary>
<table>
<thead><tr><th>File</th><th>The same crash as</th></tr></thead>
<tbody>
@for(var twice : Layout.first(inbox.duplicates(), Layout.MOST_FILES))
<tr><td class="wide">${inbox.nameOf(twice.copy())}</td><td class="wide">${inbox.nameOf(twice.original())}</td></tr>
@endfor
</tbody>
</table>
@template.more(count = inbox.duplicates().size() - Layout.MOST_FILES, noun = "file")
</details>
</section>
@endif
@if(!inbox.skipped().isEmpty())
!{var skipped = inbox.skippedFiles();}
<section id="skipped">
<h2>Skipped</h2>
<p>${skipped.sentence()}.</p>
@if(!skipped.unread().isEmpty())
@template.inbox.files(inbox = inbox, files = skipped.unread(), most = Layout.MOST_TABLE_ROWS)
@endif
@if(skipped.all().size() > Math.min(skipped.unread().size(), Layout.MOST_TABLE_ROWS))
<details>
<summary>The whole list</summary>
@template.inbox.files(inbox = inbox, files = skipped.byKind(), most = Layout.MOST_FILES)
</details>
@endif
</section>
@endif
`)
