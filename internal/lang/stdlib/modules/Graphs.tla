---- MODULE Graphs ----
\* A directed graph is a record of a set node, and a set edge of pairs of nodes.
EXTENDS Naturals, Sequences, FiniteSets, SequencesExt, Relation

IsDirectedGraph(G)   == DOMAIN G = {"node", "edge"} /\ \A e \in G.edge : e \in G.node \X G.node
Transpose(G)         == [node |-> G.node, edge |-> {<<b, a>> : <<a, b>> \in G.edge}]
IsUndirectedGraph(G) == IsDirectedGraph(G) /\ Transpose(G) = G
DirectedSubgraph(G)  == UNION {[node : {N}, edge : SUBSET (G.edge \cap (N \X N))] : N \in SUBSET G.node}
UndirectedSubgraph(G) == {H \in DirectedSubgraph(G) : Transpose(H) = H}

LOCAL IsWalk(p, G) == Len(p) > 0 /\ \A n \in 2..Len(p) : <<p[n - 1], p[n]>> \in G.edge
Path(G)       == {p \in Seq(G.node) : IsWalk(p, G)}
SimplePath(G) == {p \in SetToAllKPermutations(G.node) : IsWalk(p, G)}

ConnectionsIn(G)        == ReflexiveTransitiveClosure([a, b \in G.node |-> <<a, b>> \in G.edge], G.node)
AreConnectedIn(a, b, G) == {a, b} \subseteq G.node /\ ConnectionsIn(G)[a, b]
IsStronglyConnected(G)  == LET reaches == ConnectionsIn(G) IN \A pair \in DOMAIN reaches : reaches[pair]

\* Edges point towards the root.
IsTreeWithRoot(G, root) ==
  /\ IsDirectedGraph(G)
  /\ root \in G.node
  /\ \A <<a, b>> \in G.edge : a # root /\ \A <<c, d>> \in G.edge : c = a => d = b
  /\ \A a \in G.node : AreConnectedIn(a, root, G)

EmptyGraph       == [node |-> {}, edge |-> {}]
Graphs(nodes)    == {[node |-> nodes, edge |-> E] : E \in SUBSET (nodes \X nodes)}
GraphUnion(G, H) == [field \in {"node", "edge"} |-> G[field] \cup H[field]]
IsBipartiteWithPartitions(G, left, right) ==
  /\ \A a \in left : a \notin right
  /\ \A a \in G.node : a \in left \/ a \in right
  /\ G.edge \subseteq (left \X right) \cup (right \X left)

Successors(G, a)          == {b \in G.node : <<a, b>> \in G.edge}
Predecessors(G, b)        == {a \in G.node : <<a, b>> \in G.edge}
AllSuccessors(G, nodes)   == {b \in G.node : \E a \in nodes : <<a, b>> \in G.edge}
AllPredecessors(G, nodes) == {a \in G.node : \E b \in nodes : <<a, b>> \in G.edge}
OutDegree(G, a)           == Cardinality(Successors(G, a))
InDegree(G, b)            == Cardinality(Predecessors(G, b))
Roots(G)                  == G.node \ AllSuccessors(G, G.node)
Leaves(G)                 == G.node \ AllPredecessors(G, G.node)

\* Which nodes are joined by one edge or more. So a node is its own descendant only on a cycle.
LOCAL Beyond(G)   == TransitiveClosure([a, b \in G.node |-> <<a, b>> \in G.edge], G.node)
Descendants(G, a) == LET leads == Beyond(G) IN {b \in G.node : leads[a, b]}
Ancestors(G, b)   == LET leads == Beyond(G) IN {a \in G.node : leads[a, b]}
HasCycle(G)       == LET leads == Beyond(G) IN \E a \in G.node : leads[a, a]
IsDag(G)          == IsDirectedGraph(G) /\ ~HasCycle(G)
====
