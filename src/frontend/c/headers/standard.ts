// The headers of ISO C, but for those of the integer types.
import { WCHAR_BOUNDS } from "./integers.js";
import { FLOATING_FACTS } from "./predefined.js";
import { constants, defines, type Headers, includes, opaque, shared, typedefs } from "./text.js";

export const SIZES = `${typedefs({ "unsigned long": "size_t", long: "ptrdiff_t" })}#define NULL ((void *)0)\n`;
export const SEEKING = constants("SEEK_SET SEEK_CUR SEEK_END");
export const TIMESPEC = shared("TIMESPEC", "typedef long time_t; struct timespec { time_t tv_sec; long tv_nsec; };\n");
export const SIGNAL_SET = shared("SIGNAL_SET", opaque({ sigset_t: 16 }));

/** Many of glibc's headers define these, and programs rely on that. */
export const BYTE_ORDER = constants(
  "__LITTLE_ENDIAN=1234 __BIG_ENDIAN=4321 __PDP_ENDIAN=3412 __BYTE_ORDER=1234 __FLOAT_WORD_ORDER=1234",
);

const ASSERT_H = `#undef assert\n#ifdef NDEBUG\n#define assert(...) ((void)0)\n#else\n#define assert(...) ((void)__assert((__VA_ARGS__)))\n#endif\n`;

const WIDE = typedefs({ int: "wchar_t" });
const WIDE_INTEGER = `${typedefs({ "unsigned int": "wint_t" })}#define WEOF 0xffffffffU\n`;
const SHIFT_STATE = shared("SHIFT_STATE", "typedef struct { int __words[2]; } mbstate_t;\n");
const FILE_TYPE = "typedef struct FILE FILE;\n";

const FLOAT_H = [
  constants("FLT_RADIX=2 FLT_ROUNDS=1 FLT_EVAL_METHOD=0 DECIMAL_DIG=21"),
  ...Object.keys(FLOATING_FACTS).map((name) =>
    defines({ [name.replace("DENORM_MIN", "TRUE_MIN").replace("HAS_DENORM", "HAS_SUBNORM")]: `__${name}__` }),
  ),
].join("");

const MATH_H = [
  typedefs({ float: "float_t", double: "double_t" }),
  constants(`M_E=${Math.E} M_LOG2E=${Math.LOG2E} M_LOG10E=${Math.LOG10E} M_LN2=${Math.LN2} M_LN10=${Math.LN10}
    M_PI=${Math.PI} M_PI_2=${Math.PI / 2} M_PI_4=${Math.PI / 4} M_1_PI=${1 / Math.PI} M_2_PI=${2 / Math.PI}
    M_2_SQRTPI=1.1283791670955126 M_SQRT2=${Math.SQRT2} M_SQRT1_2=${Math.SQRT1_2}
    HUGE_VAL=(__builtin_huge_val()) HUGE_VALF=(__builtin_huge_valf()) HUGE_VALL=(__builtin_huge_vall())
    INFINITY=(__builtin_inff()) NAN=(__builtin_nanf("")) FP_NAN=0 FP_INFINITE FP_ZERO FP_SUBNORMAL FP_NORMAL
    FP_ILOGB0=-2147483647-1 FP_ILOGBNAN=-2147483647-1 MATH_ERRNO=1 MATH_ERREXCEPT=2 math_errhandling=3`),
].join("");

const ERRNO_H = `int errno;\n${constants(`
  EPERM=1 ENOENT ESRCH EINTR EIO ENXIO E2BIG ENOEXEC EBADF ECHILD EAGAIN ENOMEM EACCES EFAULT ENOTBLK EBUSY EEXIST EXDEV
  ENODEV ENOTDIR EISDIR EINVAL ENFILE EMFILE ENOTTY ETXTBSY EFBIG ENOSPC ESPIPE EROFS EMLINK EPIPE EDOM ERANGE EDEADLK
  ENAMETOOLONG ENOLCK ENOSYS ENOTEMPTY ELOOP EWOULDBLOCK=11 ENOMSG=42 EIDRM ENOSTR=60 ENODATA ETIME ENOSR ENOLINK=67
  EPROTO=71 EMULTIHOP EBADMSG=74 EOVERFLOW EILSEQ=84 ENOTSOCK=88 EDESTADDRREQ EMSGSIZE EPROTOTYPE ENOPROTOOPT
  EPROTONOSUPPORT ENOTSUP=95 EOPNOTSUPP=95 EAFNOSUPPORT=97 EADDRINUSE EADDRNOTAVAIL ENETDOWN ENETUNREACH ENETRESET
  ECONNABORTED ECONNRESET ENOBUFS EISCONN ENOTCONN ETIMEDOUT=110 ECONNREFUSED EHOSTDOWN EHOSTUNREACH EALREADY
  EINPROGRESS ESTALE EDQUOT=122 ECANCELED=125 EOWNERDEAD=130 ENOTRECOVERABLE`)}`;

const SIGNAL_H = `${typedefs({ int: "sig_atomic_t pid_t" })}${SIGNAL_SET}typedef void (*__sighandler_t)(int);
struct sigaction { __sighandler_t sa_handler; sigset_t sa_mask; int sa_flags; void (*sa_restorer)(void); };
${constants(`SIG_DFL=((__sighandler_t)0) SIG_IGN=((__sighandler_t)1) SIG_ERR=((__sighandler_t)-1)
  SIGHUP=1 SIGINT SIGQUIT SIGILL SIGTRAP SIGABRT SIGBUS SIGFPE SIGKILL SIGUSR1 SIGSEGV SIGUSR2 SIGPIPE SIGALRM SIGTERM
  SIGCHLD=17 SIGCONT SIGSTOP SIGTSTP SIGTTIN SIGTTOU SIGURG SIGXCPU SIGXFSZ SIGVTALRM SIGPROF SIGWINCH SIGIO SIGSYS=31
  SIG_BLOCK=0 SIG_UNBLOCK SIG_SETMASK SA_SIGINFO=4 SA_RESTART=0x10000000 SA_NODEFER=0x40000000`)}`;

const STDIO_H = `${SIZES}${FILE_TYPE}${typedefs({ long: "off_t ssize_t" })}${opaque({ fpos_t: 2 })}
extern FILE *stdin; extern FILE *stdout; extern FILE *stderr;
${includes("stdarg.h")}${SEEKING}
${constants("EOF=-1 BUFSIZ=8192 FILENAME_MAX=4096 FOPEN_MAX=16 L_tmpnam=20 TMP_MAX=238328 _IOFBF=0 _IOLBF _IONBF")}`;

// Programs lean on what the GNU C library's stdlib.h brings with it: `uint`, `int32_t`, `BYTE_ORDER`.
const STDLIB_H = `${SIZES}${WIDE}${includes("sys/types.h")}
typedef struct { int quot, rem; } div_t;
typedef struct { long quot, rem; } ldiv_t;
typedef struct { long long quot, rem; } lldiv_t;
${constants("EXIT_SUCCESS EXIT_FAILURE RAND_MAX=2147483647 MB_CUR_MAX=((size_t)1)")}`;

const TIME_H = `${SIZES}${TIMESPEC}${typedefs({ long: "clock_t", int: "clockid_t" })}
struct tm {
  int tm_sec, tm_min, tm_hour, tm_mday, tm_mon, tm_year, tm_wday, tm_yday, tm_isdst;
  long tm_gmtoff;
  const char *tm_zone;
};
${constants(`CLOCKS_PER_SEC=1000000L TIME_UTC=1 CLOCK_REALTIME=0 CLOCK_MONOTONIC CLOCK_PROCESS_CPUTIME_ID
  CLOCK_THREAD_CPUTIME_ID CLOCK_MONOTONIC_RAW`)}`;

export const STANDARD_HEADERS: Headers = {
  "assert.h": ASSERT_H + defines({ static_assert: "_Static_assert" }),
  "ctype.h": BYTE_ORDER,
  "errno.h": ERRNO_H,
  "fenv.h": `typedef unsigned short fexcept_t; typedef struct { int __words[8]; } fenv_t;
${constants(`FE_INVALID=1 FE_DIVBYZERO=4 FE_OVERFLOW=8 FE_UNDERFLOW=16 FE_INEXACT=32 FE_ALL_EXCEPT=61
  FE_TONEAREST=0 FE_DOWNWARD=0x400 FE_UPWARD=0x800 FE_TOWARDZERO=0xc00`)}`,
  "float.h": FLOAT_H,
  "iso646.h":
    constants("and=&& or=|| not=! bitand=& bitor=| xor=^ compl=~") +
    defines({ and_eq: "&=", or_eq: "|=", not_eq: "!=", xor_eq: "^=" }),
  "locale.h": SIZES + constants("LC_CTYPE LC_NUMERIC LC_TIME LC_COLLATE LC_MONETARY LC_MESSAGES LC_ALL"),
  "math.h": MATH_H,
  "setjmp.h": "typedef struct { long __words[25]; } jmp_buf[1]; typedef jmp_buf sigjmp_buf;\n",
  "signal.h": BYTE_ORDER + SIZES + SIGNAL_H,
  "stdalign.h": constants("alignas=_Alignas alignof=_Alignof __alignas_is_defined=1 __alignof_is_defined=1"),
  "stdarg.h": "typedef struct va_list *va_list;\n",
  "stdbool.h": constants("bool=_Bool true=1 false=0 __bool_true_false_are_defined=1"),
  "stddef.h": `${SIZES}${WIDE}typedef struct { long long __integer; long double __floating; } max_align_t;
#define offsetof(type, member) __builtin_offsetof(type, member)\n`,
  "stdio.h": STDIO_H,
  "stdlib.h": includes("endian.h") + STDLIB_H,
  "stdnoreturn.h": constants("noreturn=_Noreturn"),
  "string.h": SIZES,
  "tgmath.h": includes("math.h"),
  "time.h": BYTE_ORDER + TIME_H,
  "uchar.h": SIZES + SHIFT_STATE + typedefs({ "unsigned short": "char16_t", "unsigned int": "char32_t" }),
  "wchar.h": SIZES + WIDE + WIDE_INTEGER + SHIFT_STATE + FILE_TYPE + WCHAR_BOUNDS,
  "wctype.h": BYTE_ORDER + WIDE_INTEGER + typedefs({ "unsigned long": "wctype_t" }),
};
