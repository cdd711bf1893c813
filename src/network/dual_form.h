/* An LP that is the dual of a network, as a flow problem. The potential of a node is its column's
 * value over its scale, and its supply is -scale * cost.
 *
 * Each row is then a link between two nodes, or a node and the root. It says that the tension is a
 * constant plus a term for each slack, the row's logical among them. The flow on the link is a
 * multiple of the row's dual, and each slack has a breakpoint: the flow at which its reduced cost
 * is zero. Below it the slack's term must be least, and above it largest. So the link has a convex
 * cost, whose slopes are the tensions between breakpoints, and each piece of that becomes an arc.
 * If one of those arcs is in the tree, no slack is basic. Otherwise the flow is at a breakpoint,
 * and its slack is basic.
 *
 * The bounds of a node's column are a link to the root, whose only slack is the column itself.
 * Side rows are left out with their logicals basic, and side columns rest on their bounds. */
#pragma once

#include "network/embedding.h"

/* A zeroed DualForm owns nothing. */
typedef struct {
    Pool pool;
    const Lp *lp;
    const Embedding *embedding;
    Matrix rows;       /* the transpose */
    struct Link *link; /* [rows + nodes + 1] the last only marks the ends of the lists */
    struct Slack *slack;
    Index links, slacks;
    bool is_relaxed; /* a row whose slacks improve the objective without limit was left out */
} DualForm;

/* False when out of memory. Both pools must be freed in any case. */
bool dual_form_build(DualForm *form, const Lp *lp, const Embedding *e, Network *net);

/* Gives the basis, the values and the duals of the LP that go with a flow. */
void dual_form_solution(const DualForm *form, const Network *net, const Flow *flow,
                        Solution *solution);
