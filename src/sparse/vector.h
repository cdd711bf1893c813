/* Sparse vectors: scattered, for solves, and packed, for reading through. */
#pragma once

#include "sparse/matrix.h"

/* In a scaled model a computed value this small is rounding error, and is dropped. */
#define NEGLIGIBLE 1e-14

/* Stands for a value that cancelled while its index is listed, so that it is not listed again. */
#define CANCELLED 1e-100

/* `value` is zero except at the first `count` indices, which are distinct. */
typedef struct {
    Index size, count;
    Index *index;   /* [size + 1] the spare place lets loops append without a branch */
    double *value;  /* [size + 1] */
    double density; /* a running mean of count / size, which predicts the next solve's */
} Vector;

/* value[k] belongs to index[k]. */
typedef struct {
    Index count;
    Index *index;
    double *value;
} Packed;

bool vector_allocate(Vector *v, Pool *pool, Index size);
void vector_clear(Vector *v);

/* Lists the nonzeros after `value` was written directly. */
void vector_find_nonzeros(Vector *v);

void vector_copy(Vector *to, const Vector *from);
double vector_squared_norm(const Vector *v);

/* Sets an entry that is not yet listed. */
static inline void vector_push(Vector *v, Index i, double value) {
    v->index[v->count++] = i;
    v->value[i] = value;
}

static inline void vector_add_at(Vector *v, Index i, double term) {
    const double old = v->value[i], sum = old + term;
    v->index[v->count] = i;
    v->count += old == 0;
    v->value[i] = sum == 0 ? CANCELLED : sum;
}

/* v += multiple * a */
static inline void vector_add(Vector *v, double multiple, Slice a) {
    Vector sum = *v;
    for (Index k = 0; k < a.count; k++)
        vector_add_at(&sum, a.index[k], multiple * a.value[k]);
    v->count = sum.count;
}

bool packed_allocate(Packed *p, Pool *pool, Index size);

static inline void packed_push(Packed *p, Index i, double value) {
    p->index[p->count] = i;
    p->value[p->count++] = value;
}

/* Appends the entry unless it is negligible, without a branch. */
static inline void packed_offer(Packed *p, Index i, double value) {
    p->index[p->count] = i;
    p->value[p->count] = value;
    p->count += fabs(value) > NEGLIGIBLE;
}

/* Appends the entries of v that are not negligible, and clears v. */
void packed_take(Packed *p, Vector *v);

static inline Slice packed_slice(const Packed *p) {
    return (Slice){p->count, p->index, p->value};
}
