/* The methods of a portfolio as a checkpoint holds them: a record for each, which
 * splp-checkpoint(5) describes. */
#pragma once

#include "portfolio/portfolio.h"

typedef struct {
    const char *method, *predecessor; /* names; the second may be empty */
    int64_t fingerprint;              /* of its task's LP */
    int64_t work, iterations;
    double work_left; /* as it last forecast; 0 if that is unknown, and INFINITY if it has ended */
    ByteCursor state;
} MethodRecord;

/* The second is false at the end, and on damage. Its record points into the reader's bytes. */
void put_record(Bytes *out, const MethodRecord *record);
bool get_record(ByteCursor *in, MethodRecord *record);

void portfolio_save(const Portfolio *p, Bytes *out);

bool has_record_of(ByteCursor records, const Lp *lp);

/* Enters the methods whose records are of this task's LP. Returns false if its settings rule one of
 * them out. */
bool portfolio_resume(Portfolio *p, const MethodInput *input, ByteCursor records);

bool portfolio_has(const Portfolio *p, const Method *method);

/* Enters, to start cold, the methods that suit the task and have not been entered. */
void portfolio_fill(Portfolio *p, const MethodInput *input);
