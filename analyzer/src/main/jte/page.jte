@import dev.dredge.analyzer.html.Layout
@param String title
@param gg.jte.Content body
<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="generator" content="Dredge">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<link rel="icon" href="data:,">
<title>${title} · Dredge</title>
$unsafe{"<style>" + Layout.styleSheet() + "</style>"}
</head>
<body>
<main>
${body}
</main>
<footer>Made with Dredge</footer>
</body>
</html>
