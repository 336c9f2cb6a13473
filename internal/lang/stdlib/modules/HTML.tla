---- MODULE HTML ----
\* Names only: a module that uses these can be read, but a check that reaches one is unsupported.
HTMLAttribute(a, b) == OPAQUE
HTMLBody(a) == OPAQUE
HTMLBox(a, b, c, d) == OPAQUE
HTMLCircle(a, b, c, d) == OPAQUE
HTMLClass(a, b) == OPAQUE
HTMLDefaultStyle == OPAQUE
HTMLDocument(a, b, c) == OPAQUE
HTMLFill(a, b) == OPAQUE
HTMLFlexCenterAttributes == OPAQUE
HTMLFrame(a, b) == OPAQUE
HTMLGridContainer(a, b, c) == OPAQUE
HTMLHeader(a, b, c) == OPAQUE
HTMLJSKeyListener(a) == OPAQUE
HTMLJSLine(a, b, c, d) == OPAQUE
HTMLJSLineDash(a, b, c, d) == OPAQUE
HTMLJSLineElems(a, b) == OPAQUE
HTMLJSNavigationKey(a, b) == OPAQUE
HTMLLink(a, b) == OPAQUE
HTMLNewLine == OPAQUE
HTMLSVG(a, b, c, d) == OPAQUE
HTMLScript(a) == OPAQUE
HTMLScriptFile(a) == OPAQUE
HTMLSize(a, b) == OPAQUE
HTMLStyleSheet(a) == OPAQUE
HTMLText(a, b) == OPAQUE
====
