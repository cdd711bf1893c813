/* An LP that is a network, as a flow problem. Arc k is variable k in other units, so a spanning
 * tree is a basis, and the potentials are the duals of the scaled rows. Side rows are left out with
 * their logicals basic, and side columns rest on their bounds. */
#pragma once

#include "network/embedding.h"

/* False when out of memory. The network's pool must be freed in any case. */
bool primal_form_build(const Lp *lp, const Embedding *e, Network *net);

/* Gives the basis, the values and the duals of the LP that go with a flow. */
void primal_form_solution(const Lp *lp, const Embedding *e, const Flow *flow, Solution *solution);
