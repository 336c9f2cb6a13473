---- MODULE SVG ----
\* Names only: a module that uses these can be read, but a check that reaches one is unsupported.
EXTENDS Integers, Sequences, FiniteSets, TLC
SVGElem(tag, style, parts, text) == OPAQUE
Line(x1, y1, x2, y2, style) == OPAQUE
Circle(x, y, radius, style) == OPAQUE
Rect(x, y, width, height, style) == OPAQUE
Image(x, y, width, height, link, style) == OPAQUE
Text(x, y, text, style) == OPAQUE
Group(parts, style) == OPAQUE
Svg(parts, style) == OPAQUE
SVGElemToString(part) == OPAQUE
SVGDoc(parts, x, y, width, height, style) == OPAQUE
SVGSerialize(svg, prefix, frame) == OPAQUE
NodeOfRingNetwork(x, y, radius, n, count) == OPAQUE
NodesOfDirectedMultiGraph(nodes, edges, options) == OPAQUE
PointOnLine(from, to, segment) == OPAQUE
====
