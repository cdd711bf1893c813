#define _DEFAULT_SOURCE /* NOLINT: the C library's own name, for madvise and sbrk */

#include "base/pages.h"

#include <stdatomic.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <time.h>
#include <unistd.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

enum { HUGE_PAGE = 2 << 20, HEAP_SIZE = 256 << 20, HEAP_STEP = 256 << 10, OWN_MAPPING = 8 << 20 };

/* A virtual machine may give its free huge pages back to its host, and the first touch of one then
 * takes several times as long as those of as many small pages. An allocation of at least so many
 * bytes has met that if it takes so many seconds, and the second number for each byte. */
enum { TIMED_SIZE = 32 << 10 };
#define SLOW_SECONDS 2e-3
#define SLOW_BYTE_SECONDS 1e-9

/* The part of the heap that is on huge pages, in a program that has prepared it. */
static char *heap_start;
static size_t heap_size;
static atomic_bool are_slow;

static void advise(void *array, size_t size, bool wants_huge_pages) {
#ifdef MADV_HUGEPAGE
    const size_t offset = (uintptr_t)array % (size_t)sysconf(_SC_PAGESIZE);
    madvise((char *)array - offset, size + offset,
            wants_huge_pages ? MADV_HUGEPAGE : MADV_NOHUGEPAGE);
#else
    (void)array;
    (void)size;
    (void)wants_huge_pages;
#endif
}

static double thread_seconds(void) {
    struct timespec now = {0};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static void review_huge_pages(double seconds, size_t size) {
    if (seconds < SLOW_SECONDS + SLOW_BYTE_SECONDS * (double)size)
        return;
    are_slow = true;
    advise(heap_start, heap_size, false);
}

void *allocate_pages(void *old, size_t size, bool is_zeroed) {
    const bool is_timed = size >= TIMED_SIZE && heap_size > 0 && !are_slow;
    const double began = is_timed ? thread_seconds() : 0;
    void *const block = is_zeroed ? calloc(1, size) : realloc(old, size);
    if (is_timed)
        review_huge_pages(thread_seconds() - began, size);
    if (block && size >= HUGE_PAGE && !are_slow)
        advise(block, size, true);
    return block;
}

/* Once glibc has seen a block of some size freed, it keeps twice as much (see mallopt(3)). That
 * holds for blocks below 32 MB, and changes no setting that the host has made. */
void expect_reuse(size_t size) {
    enum { LARGEST_NOTED = 31 << 20 };
    void *volatile block = malloc(size < LARGEST_NOTED ? size : LARGEST_NOTED);
    free(block);
}

/* The heap is made to grow once, by a wide margin. A block that is never used then carries its top
 * to the first boundary of a huge page. All threads share it, and while it lasts so do arrays of
 * any size, since memory that is used again costs no page faults. */
void prepare_heap(void) {
#if defined(__GLIBC__) && !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
    static void *volatile kept[2];
    mallopt(M_ARENA_MAX, 1);
    mallopt(M_MMAP_THRESHOLD, OWN_MAPPING);
    mallopt(M_TRIM_THRESHOLD, 2 * HEAP_SIZE);
    mallopt(M_TOP_PAD, HEAP_SIZE);
    char *const start = kept[0] = malloc(1), *const end = sbrk(0);
    mallopt(M_TOP_PAD, HEAP_STEP);
    if ((uintptr_t)end - (uintptr_t)start > 2 * (size_t)HEAP_SIZE)
        return;
    heap_start = start;
    heap_size = (size_t)(end - start);
    advise(heap_start, heap_size, true);
    const double began = thread_seconds();
    kept[1] = malloc(HUGE_PAGE - (uintptr_t)kept[0] % HUGE_PAGE);
    review_huge_pages(thread_seconds() - began, 0);
#endif
}
