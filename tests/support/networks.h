/* Random LPs that are networks, or the duals of networks. */
#pragma once

#include "support/planted.h"

typedef struct {
    Index nodes, arcs;
    bool is_dual;
    Index side_nodes, side_arcs; /* further lines, which hide the network */
    splp_status status;
} NetworkRecipe;

/* Its lines are shuffled, negated and rescaled, and have bounds of every kind. */
Planted plant_network(Random *random, NetworkRecipe recipe);

/* A feasible flow problem with so many arcs out of each node, for sizes that cannot be planted. */
splp_problem *flow_problem(int32_t nodes, int32_t degree, const char *const *options);
