/* The storage of the factors, shared by the factorisation, the solves and the updates:
 *
 *     R_k ... R_1 L^-1 P B = U.
 *
 * P numbers the rows of B in the order of elimination, and these numbers, "nodes", index L, the
 * row operations R and the rows of U. The columns of U are basis positions.
 *
 * L is unit lower triangular, held by column and by row, and does not change between
 * factorisations. Each R is an eta that adds multiples of other nodes to one node. U is a permuted
 * upper triangle. Its pivots stand in `pivot`, in triangular order, and its other entries both by
 * row and by column. An update moves a pivot by vacating its slot and taking a new one at the end.
 */
#pragma once

#include "lu/factors.h"
#include "sparse/frontier.h"
#include "sparse/lines.h"

/* No pivot is smaller; a column with nothing larger left depends on the earlier ones. */
#define SINGULAR_PIVOT 1e-11

/* A vacant slot has node and position `size`, where every vector holds a zero. */
typedef struct {
    Index node, position;
    double inverse; /* of the pivot's value */
} Pivot;

/* An entry of each of two vectors, which one instruction can work on. */
typedef double Pair __attribute__((vector_size(2 * sizeof(double))));

/* Eta k is x[node[k]] += (column k of `entries`)'x. */
typedef struct {
    Matrix entries;
    Index *node;
    Index capacity, entry_capacity;
} Etas;

/* For each node, the chain of the etas that add to it and the chain of the entries that read it. */
typedef struct {
    Index eta, entry;
} NewestLinks;

typedef struct {
    Index touched; /* the chain of its entries that meet nonzeros; empty between solves */
    Index older;
} EtaLink;

typedef struct {
    Index eta, older, next_touched;
} EntryLink;

typedef struct {
    NewestLinks *newest; /* [size] */
    EtaLink *eta;
    EntryLink *entry;
    Index eta_capacity, entry_capacity;
    Index etas; /* the first so many are chained */
    bool are_wanted;
} EtaChains;

typedef struct {
    Pool *pool;
    Index size;
    Index *node_of_row, *row_of_node; /* [size] P and its inverse */

    Matrix l_columns, l_rows;
    Index l_capacity; /* entries that l_columns has room for */
    Index l_first;    /* L is the identity in the rows and columns before this node */
    Etas etas;
    EtaChains chains;

    Lines u_rows, u_columns;
    Pivot *pivot; /* [slot_capacity], of which `slots` are taken or vacant */
    Index slots, slot_capacity;
    Index *slot_of_node, *slot_of_position; /* [size] */
    int64_t u_entries, fresh_u_entries;     /* now, and after the factorisation */

    Packed spike;       /* the entering column after L and R, by node */
    Packed multipliers; /* z with U'z = the leaving position's unit vector, by node */

    Vector scratch; /* zero between calls */
    Pair *pairs;    /* [size + 1] likewise */
    Frontier frontier;

    int64_t work;        /* nonzeros touched so far */
    int64_t update_work; /* the part that fresh factors would have spared, since they were fresh */
} Lu;

bool lu_allocate(Lu *lu, Pool *pool, Index size);

static inline void lu_append_pivot(Lu *lu, Pivot pivot) {
    lu->slot_of_node[pivot.node] = lu->slot_of_position[pivot.position] = lu->slots;
    lu->pivot[lu->slots++] = pivot;
}

static inline Pivot lu_vacate(Lu *lu, Index slot) {
    const Pivot pivot = lu->pivot[slot];
    lu->pivot[slot] = (Pivot){lu->size, lu->size, 0};
    return pivot;
}

/* Closes up the vacant slots if they are many. Afterwards there is room to move one pivot. */
void lu_compact_slots(Lu *lu);

/* Makes room to move so many more. */
bool lu_reserve_slots(Lu *lu, Index moved);

/* Changes to U, made in both of its files. The pivots are not among the entries. */
void lu_clear_row(Lu *lu, Index node);
void lu_clear_column(Lu *lu, Index position);
bool lu_insert(Lu *lu, Index node, Index position, double value);
double lu_take(Lu *lu, Index node, Index position);

/* Appends the eta x[node] += scale * entries'x, unless it has no entries. */
bool etas_append(Etas *etas, Pool *pool, Index node, double scale, Slice entries);

bool eta_chains_allocate(EtaChains *chains, Pool *pool, Index size);
void lu_drop_etas(Lu *lu);

/* Follows an update. False when out of memory. */
bool lu_reserve_chains(Lu *lu);

/* scratch = R_k ... R_1 scratch, and the same with the transpose. */
void lu_apply_etas(Lu *lu, bool is_dense);
void lu_apply_etas_transposed(Lu *lu, bool is_dense);

/* Whether a solve should sweep over all nodes, and the bookkeeping for that choice. */
bool expects_dense(const Vector *v);
void record_density(Vector *v);

/* Charges a solve with U for the share of its work that is due to U's growth. */
void count_u_work(Lu *lu, int64_t work);

/* The solves. Each can keep the intermediate vector that an update needs. */
void lu_ftran(Lu *lu, Vector *v, bool keep_spike);

/* FTRAN of two dense vectors in one sweep, keeping the first one's spike. */
void lu_ftran_pair(Lu *lu, Vector *first, Vector *second);

void lu_btran(Lu *lu, Vector *v, bool keep_multipliers);

/* The first halves of the solves, which find only the spike or the multipliers, and leave v zero.
 */
void lu_find_spike(Lu *lu, Vector *v);
void lu_find_multipliers(Lu *lu, Vector *v);
