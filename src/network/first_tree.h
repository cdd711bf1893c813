/* The tree that the network simplex method starts from. It is strongly feasible: each node can send
 * some more flow up to the root. */
#pragma once

#include "base/watch.h"
#include "network/spanning_tree.h"

/* Sets the statuses. False when out of memory or stopped. */
bool choose_first_tree(SpanningTree *tree, Watch *watch);
