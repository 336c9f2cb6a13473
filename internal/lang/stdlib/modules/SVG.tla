---- MODULE SVG ----
\* Shapes are records. Laying them out and writing them are unsupported.
LOCAL INSTANCE Sequences
LOCAL INSTANCE TLC

SVGElem(tag, style, parts, text) == [attrs |-> style, children |-> parts, innerText |-> text, name |-> tag]

\* The measures become strings, and win over the style.
LOCAL Shape(tag, measures, style, text) ==
  SVGElem(tag, [key \in DOMAIN measures |-> ToString(measures[key])] @@ style, <<>>, text)
LOCAL Box(x, y, width, height) == [height |-> height, width |-> width, x |-> x, y |-> y]

Line(x1, y1, x2, y2, style)      == Shape("line", [x1 |-> x1, x2 |-> x2, y1 |-> y1, y2 |-> y2], style, "")
Circle(x, y, radius, style)      == Shape("circle", [cx |-> x, cy |-> y, r |-> radius], style, "")
Rect(x, y, width, height, style) == Shape("rect", Box(x, y, width, height), style, "")
Text(x, y, text, style)          == Shape("text", [x |-> x, y |-> y], style, text)
Image(x, y, width, height, link, style) == Shape("image", Box(x, y, width, height), "xlink:href" :> link @@ style, "")
Group(parts, style)              == SVGElem("g", style, parts, "")
Svg(parts, style)                == SVGElem("svg", style, parts, "")
SVGDoc(part, x, y, width, height, style) ==
  LET Then(text, n) == text \o " " \o ToString(n)
      own == [viewBox |-> Then(Then(Then(ToString(x), y), width), height), xmlns |-> "http://www.w3.org/2000/svg"]
  IN  Svg(<<part>>, own @@ "xmlns:xlink" :> "http://www.w3.org/1999/xlink" @@ style)

SVGElemToString(part) == OPAQUE
SVGSerialize(svg, prefix, frame) == OPAQUE
NodeOfRingNetwork(x, y, radius, n, count) == OPAQUE
NodesOfDirectedMultiGraph(nodes, edges, options) == OPAQUE
PointOnLine(from, to, segment) == OPAQUE
====
