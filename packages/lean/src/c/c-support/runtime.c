/*
 * The part of ordeal's harness that is the same for every file. It is built without sanitizers, and linked with
 * code that has them. It uses none of <string.h>, since the code under test may define those names itself.
 *
 * A request is one line of unsigned numbers: the function, its limit of steps, whether it needs a new process,
 * and then the arguments. An array is its length and its items. The answer is one line of JSON.
 * Calls run in a child, so that the parent can say how the child died, and start another.
 */
#define _DEFAULT_SOURCE
#include <fcntl.h>
#include <setjmp.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

typedef unsigned long long number;

enum { BUFFERS = 64, SLOTS = 1 << 16, COMPARISONS = 256, CALLS_EACH = 1000, CPU_SECONDS = 10 };
enum { MAX_OUTPUT = 2000, MAX_TEXT = 1 << 16, MAX_REPORT = 1 << 15, MAX_FRAMES = 12 };

int ordeal_call(number function);
void __asan_poison_memory_region(const volatile void *start, size_t size);
void __asan_unpoison_memory_region(const volatile void *start, size_t size);
void __sanitizer_symbolize_pc(void *pc, const char *format, char *text, size_t size);

/* A child's report holds bare addresses. The parent looks up their lines, and so reads the debug data only once. */
const char *__asan_default_options(void) {
  return "detect_leaks=0:handle_abort=1:handle_sigill=1:allocator_may_return_null=1:max_allocation_size_mb=256:"
         "quarantine_size_mb=16:print_summary=0:print_legend=0:color=never:stack_trace_format='frame=%p'";
}
const char *__ubsan_default_options(void) { return "print_summary=0:color=never"; }

/* What the parent can still read when a child has died. */
static struct {
  int is_busy, is_over, count;
  struct { unsigned char *start; number length, width; } buffers[BUFFERS];
} *shared;

static FILE *answers;
static jmp_buf stuck;
static int is_running, touched_count;
static number steps_left;
static unsigned char hits[SLOTS];
static uint16_t touched[SLOTS];
static int64_t compared[COMPARISONS][2];

/* The distance from a function of ours is the same wherever the system loads the program. */
#define CALLER_SLOT (uint32_t)(((uintptr_t)__builtin_return_address(0) - (uintptr_t)ordeal_call) * 0x9e3779b1u) >> 16

void __sanitizer_cov_trace_pc(void) {
  if (!is_running) return;
  uint16_t slot = CALLER_SLOT;
  if (hits[slot] == 0) touched[touched_count++] = slot;
  if (hits[slot] < 128) hits[slot]++;
  if (steps_left-- == 0) longjmp(stuck, 1);
}

static void compare(uint32_t slot, int64_t a, int64_t b) {
  const int64_t most = UINT32_MAX;
  /* Larger operands are mostly addresses, which differ from run to run. */
  if (!is_running || a == b || a > most || a < -most || b > most || b < -most) return;
  compared[slot % COMPARISONS][0] = a;
  compared[slot % COMPARISONS][1] = b;
}

#define COMPARISON(bytes, type) \
  void __sanitizer_cov_trace_cmp##bytes(type a, type b) { compare(CALLER_SLOT, a, b); } \
  void __sanitizer_cov_trace_const_cmp##bytes(type a, type b) { compare(CALLER_SLOT, a, b); }
COMPARISON(1, uint8_t)
COMPARISON(2, uint16_t)
COMPARISON(4, int32_t)
COMPARISON(8, int64_t)
void __sanitizer_cov_trace_cmpf(float a, float b) { (void)a, (void)b; }
void __sanitizer_cov_trace_cmpd(double a, double b) { (void)a, (void)b; }
void __sanitizer_cov_trace_switch(uint64_t value, uint64_t *cases) {
  uint32_t slot = CALLER_SLOT;
  for (uint64_t at = 0; at < cases[0] && at < COMPARISONS; at++) compare(slot + at, value, cases[2 + at]);
}

number ordeal_integer(void) {
  number value;
  if (scanf("%llu", &value) == 1) return value;
  shared->is_over = 1;
  _exit(0);
}

/* Zeros, with no spare byte after them. Gives NULL if the length is out of bounds. */
void *ordeal_output(number width, number length) {
  if (length > MAX_OUTPUT + 1) return NULL;
  unsigned char *start = calloc(length ? length : 1, width);
  /* The sanitizer would let a read of the first byte of an empty block pass. */
  if (length == 0) __asan_poison_memory_region(start, width);
  shared->buffers[shared->count].start = start;
  shared->buffers[shared->count].length = length;
  shared->buffers[shared->count++].width = width;
  return start;
}

void *ordeal_input(number width) {
  number length = ordeal_integer();
  void *start = ordeal_output(width, length);
  for (number at = 0; at < length; at++) {
    number item = ordeal_integer();
    if (width == 1) ((uint8_t *)start)[at] = item;
    if (width == 2) ((uint16_t *)start)[at] = item;
    if (width == 4) ((uint32_t *)start)[at] = item;
    if (width == 8) ((uint64_t *)start)[at] = item;
  }
  return start;
}

static void print_text(const char *text, size_t most) {
  fputc('"', answers);
  for (size_t at = 0; at < most && text[at]; at++) {
    unsigned char byte = text[at];
    fprintf(answers, byte < 32 || byte > 126 || byte == '"' || byte == '\\' ? "\\u%04x" : "%c", byte);
  }
  fputc('"', answers);
}

void ordeal_begin(void) { is_running = 1; }
void ordeal_result(number value) { fprintf(answers, ",\"result\":\"%llu\"", value); }

/* Says which buffer a result points into. If it is none of them, the caller may give its text. */
int ordeal_pointer(const void *pointer) {
  for (int at = 0; at < shared->count; at++) {
    number offset = (uintptr_t)pointer - (uintptr_t)shared->buffers[at].start, width = shared->buffers[at].width;
    if (offset <= shared->buffers[at].length * width)
      return fprintf(answers, ",\"pointer\":[%d,%llu]", at, offset / width);
  }
  return pointer ? 0 : fprintf(answers, ",\"pointer\":null");
}

void ordeal_text(const char *text) {
  fprintf(answers, ",\"text\":");
  print_text(text, MAX_TEXT);
}

static void print_outcome(void) {
  fprintf(answers, ",\"buffers\":[");
  for (int buffer = 0; buffer < shared->count; buffer++) {
    void *start = shared->buffers[buffer].start;
    number width = shared->buffers[buffer].width;
    fprintf(answers, buffer ? ",[" : "[");
    for (number at = 0; at < shared->buffers[buffer].length; at++) {
      number item = width == 1   ? ((uint8_t *)start)[at]
                    : width == 2 ? ((uint16_t *)start)[at]
                    : width == 4 ? ((uint32_t *)start)[at]
                                 : ((uint64_t *)start)[at];
      fprintf(answers, at ? ",\"%llu\"" : "\"%llu\"", item);
    }
    fputc(']', answers);
  }
  fprintf(answers, "],\"edges\":[");
  for (int at = 0; at < touched_count; at++) fprintf(answers, &",[%d,%d]"[!at], touched[at], hits[touched[at]]);
  fprintf(answers, "],\"compared\":[");
  for (int at = 0, count = 0; at < COMPARISONS; at++)
    if (compared[at][0] != compared[at][1])
      fprintf(answers, &",[%d,%lld,%lld]"[!count++], at, (long long)compared[at][0], (long long)compared[at][1]);
  fputc(']', answers);
}

static void tidy(void) {
  while (touched_count > 0) hits[touched[--touched_count]] = 0;
  for (int at = 0; at < COMPARISONS; at++) compared[at][0] = compared[at][1] = 0;
  while (shared->count > 0) {
    __asan_unpoison_memory_region(shared->buffers[shared->count - 1].start, 1);
    free(shared->buffers[shared->count - 1].start);
    shared->count--;
  }
}

static void exit_at_once(void) { _exit(EXIT_FAILURE); }

static void serve(void) {
  /* Registered last, so that `exit` ends the child before it flushes half of an answer. */
  atexit(exit_at_once);
  for (volatile int calls = 0; calls < CALLS_EACH; calls++) {
    number function = ordeal_integer();
    steps_left = ordeal_integer();
    if (ordeal_integer()) calls = CALLS_EACH;
    /* Steps are not counted inside the C library. */
    setitimer(ITIMER_PROF, &(struct itimerval){.it_value = {.tv_sec = CPU_SECONDS}}, NULL);
    shared->is_busy = 1;
    /* This stays in the stream's buffer until the answer is whole, so a child that dies has written nothing. */
    fprintf(answers, "{\"served\":true");
    if (setjmp(stuck)) fprintf(answers, ",\"stuck\":true");
    else if (ordeal_call(function)) print_outcome();
    else fprintf(answers, ",\"outside\":true");
    is_running = 0;
    tidy();
    fprintf(answers, "}\n");
    shared->is_busy = 0;
    fflush(answers);
  }
  _exit(0);
}

/* Reads what a child writes to its standard error until it ends, and keeps the end of that. */
static const char *last_words(int from) {
  static char text[2 * MAX_REPORT + 1];
  size_t size = 0;
  for (ssize_t more; (more = read(from, text + size, 2 * MAX_REPORT - size)) > 0;) {
    if ((size += more) < 2 * MAX_REPORT) continue;
    for (size = 0; size < MAX_REPORT; size++) ((volatile char *)text)[size] = text[size + MAX_REPORT];
  }
  for (size_t at = 0; at < size; at++) text[at] = text[at] ? text[at] : ' ';
  text[size] = 0;
  return text;
}

static void print_death(int status, const char *report) {
  fprintf(answers, "{\"%s\":%d,\"report\":", WIFEXITED(status) ? "exit" : "signal",
          WIFEXITED(status) ? WEXITSTATUS(status) : WTERMSIG(status));
  print_text(report, 2 * MAX_REPORT);
  fprintf(answers, ",\"frames\":[");
  for (int count = 0; *report && count < MAX_FRAMES; report++) {
    number pc;
    char line[4096];
    if (report[0] != '\n' || report[1] != 'f' || sscanf(report, " frame=%llx", &pc) != 1) continue;
    __sanitizer_symbolize_pc((void *)(uintptr_t)(pc + 1), "%s:%l", line, sizeof line);
    if (count++) fputc(',', answers);
    print_text(line, sizeof line);
  }
  fprintf(answers, "],\"starts\":[");
  for (int at = 0; at < shared->count; at++)
    fprintf(answers, &",[\"%llu\",%llu]"[!at], (number)(uintptr_t)shared->buffers[at].start, shared->buffers[at].length);
  fprintf(answers, "]}\n");
  fflush(answers);
}

int main(void) {
  static char pending[1 << 20];
  shared = mmap(NULL, sizeof *shared, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANON, -1, 0);
  answers = fdopen(dup(1), "w");
  if (shared == MAP_FAILED || !answers || dup2(open("/dev/null", O_WRONLY), 1) < 0) return perror("harness"), 1;
  setvbuf(answers, pending, _IOFBF, sizeof pending);
  while (!shared->is_over) {
    int errors[2], status;
    pid_t child = pipe(errors) == 0 ? fork() : -1;
    if (child < 0) return perror("harness"), 1;
    if (child == 0) dup2(errors[1], 2), serve();
    close(errors[1]);
    const char *report = last_words(errors[0]);
    close(errors[0]);
    waitpid(child, &status, 0);
    if (shared->is_busy && !shared->is_over) print_death(status, report);
    shared->is_busy = shared->count = 0;
  }
  return 0;
}
