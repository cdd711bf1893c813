/* Threads that stay ready between short parallel loops. */
#pragma once

#include "base/core.h"

typedef struct Team Team;

/* Bytes. What one thread writes often should share none of these with what another reads. */
enum { CACHE_LINE = 64 };

/* `worker` is below team_size, and no two calls at one time share it. */
typedef void TeamTask(void *context, Index task, int worker);

/* A team of up to so many threads, the caller's among them. NULL stands for the caller alone, and
 * is what a size of 1 or a lack of memory gives. */
Team *team_new(int size);
void team_free(Team *team);
int team_size(const Team *team);

/* The same, but the caller works alone until others are engaged. */
Team *team_new_idle(int size);

/* The same as team_new, but one thread does a job before it joins the loops. The job is done when
 * the team has been freed, unless no thread could be started for it. */
Team *team_new_with_job(int size, void (*job)(void *context), void *context);

/* Says how many threads the next loops may use. Returns how many there are, which may be fewer. */
int team_engage(Team *team, int threads);

/* The threads that the next loop will have. */
int team_threads(const Team *team);

/* Hands out the tasks 0, ..., count - 1 in order, and returns when all are done. */
void team_run(Team *team, Index count, TeamTask *task, void *context);
