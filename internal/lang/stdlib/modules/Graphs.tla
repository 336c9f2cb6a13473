---- MODULE Graphs ----
\* A directed graph is a record of a set node, and a set edge of pairs of nodes.
LOCAL INSTANCE Naturals
LOCAL INSTANCE Sequences
LOCAL INSTANCE SequencesExt
LOCAL INSTANCE Relation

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
  /\ \A <<a, b>> \in G.edge : a # root /\ \A <<c, d>> \in G.edge : c = a => d = b
  /\ \A a \in G.node : AreConnectedIn(a, root, G)
====
