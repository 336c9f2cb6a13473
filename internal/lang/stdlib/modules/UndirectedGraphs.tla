---- MODULE UndirectedGraphs ----
\* An undirected graph is a record of a set node, and a set edge of sets of one or two nodes.
LOCAL Directed == INSTANCE Graphs
LOCAL BothWays(G) == [node |-> G.node, edge |-> {<<a, b>> \in G.node \X G.node : {a, b} \in G.edge}]

IsUndirectedGraph(G) == DOMAIN G = {"node", "edge"} /\ G.edge \subseteq {{a, b} : a, b \in G.node}
IsLoopFreeUndirectedGraph(G) == IsUndirectedGraph(G) /\ \A a \in G.node : {a} \notin G.edge
UndirectedSubgraph(G) ==
  UNION {[node : {N}, edge : SUBSET {e \in G.edge : e \subseteq N}] : N \in SUBSET G.node}

Path(G)                 == Directed!Path(BothWays(G))
SimplePath(G)           == Directed!SimplePath(BothWays(G))
AreConnectedIn(a, b, G) == Directed!AreConnectedIn(a, b, BothWays(G))
ConnectedComponents(G)  ==
  LET reaches == Directed!ConnectionsIn(BothWays(G)) IN {{b \in G.node : reaches[a, b]} : a \in G.node}
IsStronglyConnected(G)  == G.node # {} /\ Directed!IsStronglyConnected(BothWays(G))

UndirectedGraphs(nodes) == {[node |-> nodes, edge |-> E] : E \in SUBSET {{a, b} : a, b \in nodes}}
====
