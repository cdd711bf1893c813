#include "sparse/vector.h"

bool vector_allocate(Vector *v, Pool *pool, Index size) {
    *v = (Vector){.size = size,
                  .index = NEW(pool, Index, (int64_t)size + 1),
                  .value = NEW(pool, double, (int64_t)size + 1)};
    return !pool->failed;
}

void vector_clear(Vector *v) {
    if (v->count > v->size / 8)
        ZERO(v->value, v->size);
    else
        for (Index k = 0; k < v->count; k++)
            v->value[v->index[k]] = 0;
    v->count = 0;
}

void vector_find_nonzeros(Vector *v) {
    Index count = 0;
    for (Index i = 0, size = v->size; i < size; i++) {
        v->index[count] = i;
        count += v->value[i] != 0;
    }
    v->count = count;
}

void vector_copy(Vector *to, const Vector *from) {
    vector_clear(to);
    to->count = from->count;
    COPY(to->index, from->index, from->count);
    for (Index k = 0; k < from->count; k++)
        to->value[from->index[k]] = from->value[from->index[k]];
}

double vector_squared_norm(const Vector *v) {
    double sum = 0;
    for (Index k = 0; k < v->count; k++)
        sum += square(v->value[v->index[k]]);
    return sum;
}

bool packed_allocate(Packed *p, Pool *pool, Index size) {
    *p = (Packed){.index = NEW(pool, Index, (int64_t)size + 1),
                  .value = NEW(pool, double, (int64_t)size + 1)};
    return !pool->failed;
}

void packed_take(Packed *p, Vector *v) {
    Packed out = *p;
    for (Index k = 0, count = v->count; k < count; k++) {
        const Index i = v->index[k];
        packed_offer(&out, i, v->value[i]);
        v->value[i] = 0;
    }
    p->count = out.count;
    v->count = 0;
}
