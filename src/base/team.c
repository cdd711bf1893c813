#include "base/team.h"

#include "base/cores.h"
#include "base/pool.h"

#include <pthread.h>
#include <stdatomic.h>

/* Waking a sleeping thread takes longer than many a loop, so a thread looks so often first. */
enum { SPINS = 200000 };

enum { DISMISSED = -1 };

typedef struct {
    Team *team;
    int number;
    pthread_t thread;
} Member;

struct Team {
    Pool pool;
    Member *members; /* [size]; the first is the caller */
    int size;
    int started;   /* members that have a thread */
    bool is_alone; /* they are left asleep */

    void (*job)(void *context); /* of the second member; or NULL */
    void *job_context;

    TeamTask *task;
    void *context;
    Index count;

    /* A loop waits only for its tasks, so a member that has no core delays nothing. */
    _Atomic Index unclaimed; /* DISMISSED tells the members to leave */
    _Atomic Index unfinished;
    atomic_int sleepers;
    pthread_mutex_t lock;
    pthread_cond_t changed;
};

static void wake_sleepers(Team *team) {
    if (team->sleepers == 0)
        return;
    pthread_mutex_lock(&team->lock);
    pthread_cond_broadcast(&team->changed);
    pthread_mutex_unlock(&team->lock);
}

/* Until the counter is zero, or until it is not. */
static void await(Team *team, _Atomic Index *counter, bool zero) {
    for (int k = 0; k < SPINS; k++)
        if ((*counter == 0) == zero)
            return;
    pthread_mutex_lock(&team->lock);
    team->sleepers++;
    while ((*counter == 0) != zero)
        pthread_cond_wait(&team->changed, &team->lock);
    team->sleepers--;
    pthread_mutex_unlock(&team->lock);
}

static void run_task(Team *team, Index k, int worker) {
    team->task(team->context, k, worker);
    if (--team->unfinished == 0)
        wake_sleepers(team);
}

/* A claimed task keeps its loop from ending, so the loop's description can then be read. */
static void take_tasks(Team *team, int worker) {
    for (Index left; (left = team->unclaimed) > 0;)
        if (atomic_compare_exchange_weak(&team->unclaimed, &left, left - 1))
            run_task(team, team->count - left, worker);
}

static void *serve(void *argument) {
    const Member *member = argument;
    Team *const team = member->team;
    if (member->number == 1 && team->job)
        team->job(team->job_context);
    while (team->unclaimed != DISMISSED) {
        take_tasks(team, member->number);
        await(team, &team->unclaimed, false);
    }
    return NULL;
}

Team *team_new_idle(int size) {
    Pool pool = {0};
    Team *const team = size > 1 ? NEW(&pool, Team, 1) : NULL;
    Member *const members = team ? NEW(&pool, Member, size) : NULL;
    if (!members) {
        pool_free(&pool);
        return NULL;
    }
    *team = (Team){.pool = pool,
                   .members = members,
                   .size = size,
                   .started = 1,
                   .is_alone = true,
                   .lock = PTHREAD_MUTEX_INITIALIZER,
                   .changed = PTHREAD_COND_INITIALIZER};
    return team;
}

Team *team_new_with_job(int size, void (*job)(void *context), void *context) {
    Team *const team = team_new_idle(size);
    if (team) {
        team->job = job;
        team->job_context = context;
    }
    team_engage(team, size);
    return team;
}

Team *team_new(int size) {
    return team_new_with_job(size, NULL, NULL);
}

static void dismiss(Team *team) {
    team->unclaimed = DISMISSED;
    wake_sleepers(team);
    for (; team->started > 1; team->started--)
        pthread_join(team->members[team->started - 1].thread, NULL);
    team->unclaimed = 0;
}

int team_engage(Team *team, int threads) {
    if (!team)
        return 1;
    team->is_alone = threads <= 1;
    if (team->is_alone)
        return 1;
    if (threads < team->started)
        dismiss(team);
    for (; team->started < index_min(threads, team->size); team->started++) {
        Member *const member = &team->members[team->started];
        *member = (Member){.team = team, .number = team->started};
        if (!start_thread(&member->thread, serve, member))
            break;
    }
    return team->started;
}

void team_free(Team *team) {
    if (!team)
        return;
    dismiss(team);
    Pool pool = team->pool;
    pool_free(&pool);
}

int team_size(const Team *team) {
    return team ? team->size : 1;
}

int team_threads(const Team *team) {
    return team && !team->is_alone ? team->started : 1;
}

void team_run(Team *team, Index count, TeamTask *task, void *context) {
    if (!team || team->is_alone || count < 2) {
        for (Index k = 0; k < count; k++)
            task(context, k, 0);
        return;
    }
    team->task = task;
    team->context = context;
    team->count = count;
    team->unfinished = count;
    team->unclaimed = count - 1;
    wake_sleepers(team);
    run_task(team, 0, 0);
    take_tasks(team, 0);
    await(team, &team->unfinished, true);
}
