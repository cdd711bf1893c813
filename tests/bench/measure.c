/* measure SECONDS COMMAND...: runs a command and appends a line with its wall time and its peak
 * memory to its output. A process starts with its parent's peak, so that parent must be small. */
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

/* The timer outlives exec, and its signal ends the command. */
static void end_after(double seconds) {
    const long microseconds = (long)(1e6 * seconds) + 1;
    const struct itimerval timer = {.it_value = {microseconds / 1000000, microseconds % 1000000}};
    setitimer(ITIMER_REAL, &timer, NULL);
}

int main(int argc, char **argv) {
    if (argc < 3) {
        fputs("usage: measure SECONDS COMMAND...\n", stderr);
        return 2;
    }
    const double start = now();
    const pid_t child = fork();
    if (child == 0) {
        end_after(strtod(argv[1], NULL));
        execvp(argv[2], argv + 2);
        perror(argv[2]);
        _exit(127);
    }
    int status = 0;
    struct rusage usage;
    if (child < 0 || waitpid(child, &status, 0) < 0 || getrusage(RUSAGE_CHILDREN, &usage) != 0) {
        perror("measure");
        return 1;
    }
    const int timed_out = WIFSIGNALED(status) && WTERMSIG(status) == SIGALRM;
    printf("\n%.6f %ld %d\n", now() - start, usage.ru_maxrss, timed_out);
    return 0;
}
