#include "base/team.h"

#include "base/pool.h"

#include <pthread.h>
#include <stdatomic.h>

/* Waking a sleeping thread takes longer than many a loop, so a thread looks so often first. */
enum { SPINS = 100000 };

typedef struct {
    Team *team;
    int number;
    pthread_t thread;
} Member;

struct Team {
    Pool pool;
    Member *members; /* [size]; the first is the caller */
    int size;

    TeamTask *task; /* NULL tells the members to leave */
    void *context;
    Index count;
    _Atomic Index next;

    atomic_uint round;       /* counts the loops that have been announced */
    atomic_uint checked_out; /* counts the members' finished rounds */
    pthread_mutex_t lock;
    pthread_cond_t changed;
};

static void advance(Team *team, atomic_uint *counter) {
    pthread_mutex_lock(&team->lock);
    atomic_fetch_add(counter, 1);
    pthread_cond_broadcast(&team->changed);
    pthread_mutex_unlock(&team->lock);
}

static void await(Team *team, atomic_uint *counter, unsigned value) {
    for (int k = 0; k < SPINS; k++)
        if (atomic_load(counter) == value)
            return;
    pthread_mutex_lock(&team->lock);
    while (atomic_load(counter) != value)
        pthread_cond_wait(&team->changed, &team->lock);
    pthread_mutex_unlock(&team->lock);
}

static void take_tasks(Team *team, int worker) {
    for (Index k; (k = atomic_fetch_add(&team->next, 1)) < team->count;)
        team->task(team->context, k, worker);
}

static void *serve(void *argument) {
    const Member *member = argument;
    Team *const team = member->team;
    for (unsigned round = 1;; round++) {
        await(team, &team->round, round);
        if (!team->task)
            return NULL;
        take_tasks(team, member->number);
        advance(team, &team->checked_out);
    }
}

Team *team_new(int size) {
    Pool pool = {0};
    Team *const team = size > 1 ? NEW(&pool, Team, 1) : NULL;
    Member *const members = team ? NEW(&pool, Member, size) : NULL;
    if (!members) {
        pool_free(&pool);
        return NULL;
    }
    *team = (Team){.pool = pool,
                   .members = members,
                   .size = 1,
                   .lock = PTHREAD_MUTEX_INITIALIZER,
                   .changed = PTHREAD_COND_INITIALIZER};
    for (; team->size < size; team->size++) {
        Member *const member = &members[team->size];
        *member = (Member){.team = team, .number = team->size};
        if (pthread_create(&member->thread, NULL, serve, member) != 0)
            break;
    }
    return team;
}

void team_free(Team *team) {
    if (!team)
        return;
    team->task = NULL;
    advance(team, &team->round);
    for (int k = 1; k < team->size; k++)
        pthread_join(team->members[k].thread, NULL);
    Pool pool = team->pool;
    pool_free(&pool);
}

int team_size(const Team *team) {
    return team ? team->size : 1;
}

void team_run(Team *team, Index count, TeamTask *task, void *context) {
    if (!team || count < 2) {
        for (Index k = 0; k < count; k++)
            task(context, k, 0);
        return;
    }
    team->task = task;
    team->context = context;
    team->count = count;
    atomic_store(&team->next, 0);
    advance(team, &team->round);
    take_tasks(team, 0);
    await(team, &team->checked_out, atomic_load(&team->round) * (unsigned)(team->size - 1));
}
