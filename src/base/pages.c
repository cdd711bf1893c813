#define _DEFAULT_SOURCE /* NOLINT: the C library's own name, for madvise and sbrk */

#include "base/pages.h"

#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

enum { HUGE_PAGE = 2 << 20, HEAP_SIZE = 256 << 20, HEAP_STEP = 256 << 10, OWN_MAPPING = 8 << 20 };

void prefer_huge_pages(void *array, size_t size) {
#ifdef MADV_HUGEPAGE
    if (size < HUGE_PAGE)
        return;
    const size_t offset = (uintptr_t)array % (size_t)sysconf(_SC_PAGESIZE);
    madvise((char *)array - offset, size + offset, MADV_HUGEPAGE);
#else
    (void)array;
    (void)size;
#endif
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
    prefer_huge_pages(start, (size_t)(end - start));
    kept[1] = malloc(HUGE_PAGE - (uintptr_t)kept[0] % HUGE_PAGE);
#endif
}
