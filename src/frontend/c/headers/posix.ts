// The headers of POSIX and the GNU C library that programs include for their tests and their `main`.
import { SEEKING, SIGNAL_SET, SIZES, TIMESPEC } from "./standard.js";
import { constants, defines, type Headers, includes, opaque, shared, typedefs, words } from "./text.js";

const TYPES_H = `${SIZES}${includes("endian.h")}${typedefs({
  "signed char": "int8_t",
  short: "int16_t",
  int: "int32_t pid_t key_t clockid_t",
  long: "int64_t ssize_t off_t loff_t time_t clock_t suseconds_t blksize_t blkcnt_t register_t",
  "unsigned char": "u_int8_t u_char",
  "unsigned short": "u_int16_t u_short ushort",
  "unsigned int": "u_int32_t u_int uint uid_t gid_t id_t mode_t",
  "unsigned long": "u_int64_t u_long ulong dev_t ino_t nlink_t fsblkcnt_t fsfilcnt_t pthread_t",
})}`;

const FILE_MODES = constants(`S_IFMT=0170000 S_IFSOCK=0140000 S_IFLNK=0120000 S_IFREG=0100000 S_IFBLK=060000
  S_IFDIR=040000 S_IFCHR=020000 S_IFIFO=010000 S_ISUID=04000 S_ISGID=02000 S_ISVTX=01000 S_IRWXU=0700 S_IRUSR=0400
  S_IWUSR=0200 S_IXUSR=0100 S_IRWXG=070 S_IRGRP=040 S_IWGRP=020 S_IXGRP=010 S_IRWXO=7 S_IROTH=4 S_IWOTH=2 S_IXOTH=1`);

const STAT_H = `${includes("sys/types.h")}${TIMESPEC}${FILE_MODES}
struct stat {
  dev_t st_dev; ino_t st_ino; nlink_t st_nlink; mode_t st_mode; uid_t st_uid; gid_t st_gid; dev_t st_rdev;
  off_t st_size; blksize_t st_blksize; blkcnt_t st_blocks; struct timespec st_atim, st_mtim, st_ctim; long __unused[3];
};
${constants("st_atime=st_atim.tv_sec st_mtime=st_mtim.tv_sec st_ctime=st_ctim.tv_sec")}
${words("SOCK LNK REG BLK DIR CHR FIFO")
  .map((kind) => defines({ [`S_IS${kind}(mode)`]: `(((mode) & S_IFMT) == S_IF${kind.replace("FIFO", "IFO")})` }))
  .join("")}`;

const TIMEVAL = shared("TIMEVAL", "struct timeval { long tv_sec, tv_usec; };\n");
const OPTIONS = "extern char *optarg; extern int optind; extern int opterr; extern int optopt;\n";

const PTHREAD_H = `${includes("sched.h time.h")}
${typedefs({ int: "pthread_once_t pthread_spinlock_t", "unsigned int": "pthread_key_t" })}
typedef struct { int __word; } pthread_mutexattr_t, pthread_condattr_t, pthread_barrierattr_t;
${opaque({ pthread_attr_t: 7, pthread_mutex_t: 5, pthread_cond_t: 6, pthread_rwlock_t: 7, pthread_barrier_t: 4 })}
${constants(`PTHREAD_MUTEX_INITIALIZER={{0}} PTHREAD_COND_INITIALIZER={{0}} PTHREAD_RWLOCK_INITIALIZER={{0}}
  PTHREAD_ONCE_INIT=0 PTHREAD_CREATE_JOINABLE=0 PTHREAD_CREATE_DETACHED PTHREAD_MUTEX_DEFAULT=0 PTHREAD_MUTEX_NORMAL=0
  PTHREAD_MUTEX_RECURSIVE PTHREAD_MUTEX_ERRORCHECK PTHREAD_BARRIER_SERIAL_THREAD=-1`)}`;

const PARAM_H = `${includes("sys/types.h limits.h")}${constants("NBBY=8 MAXPATHLEN=4096 MAXHOSTNAMELEN=64")}${defines({
  "MIN(a, b)": "((a) < (b) ? (a) : (b))",
  "MAX(a, b)": "((a) > (b) ? (a) : (b))",
  "howmany(x, y)": "(((x) + ((y) - 1)) / (y))",
  "roundup(x, y)": "(howmany(x, y) * (y))",
  "powerof2(x)": "((((x) - 1) & (x)) == 0)",
})}`;

const RESOURCE_H = `${TIMEVAL}typedef unsigned long rlim_t; struct rlimit { rlim_t rlim_cur, rlim_max; };
struct rusage {
  struct timeval ru_utime, ru_stime;
  long ru_maxrss, ru_ixrss, ru_idrss, ru_isrss, ru_minflt, ru_majflt, ru_nswap, ru_inblock, ru_oublock, ru_msgsnd,
    ru_msgrcv, ru_nsignals, ru_nvcsw, ru_nivcsw;
};
${constants(`RUSAGE_CHILDREN=-1 RUSAGE_SELF RLIMIT_CPU=0 RLIMIT_FSIZE RLIMIT_DATA RLIMIT_STACK RLIMIT_CORE
  RLIMIT_NOFILE=7 RLIMIT_AS=9 RLIM_INFINITY=(~0UL)`)}`;

export const POSIX_HEADERS: Headers = {
  "alloca.h": SIZES,
  "dirent.h": `typedef struct DIR DIR;
struct dirent { unsigned long d_ino; long d_off; unsigned short d_reclen; unsigned char d_type; char d_name[256]; };
${constants("DT_UNKNOWN DT_DIR=4 DT_REG=8 DT_LNK=10")}`,
  "dlfcn.h": constants("RTLD_LOCAL RTLD_LAZY RTLD_NOW RTLD_GLOBAL=0x100"),
  "err.h": "",
  "fcntl.h": `${includes("sys/types.h")}${FILE_MODES}${SEEKING}${constants(`O_RDONLY O_WRONLY O_RDWR O_ACCMODE
    O_CREAT=0100 O_EXCL=0200 O_NOCTTY=0400 O_TRUNC=01000 O_APPEND=02000 O_NONBLOCK=04000 O_SYNC=04010000
    O_DIRECTORY=0200000 O_CLOEXEC=02000000 F_DUPFD=0 F_GETFD F_SETFD F_GETFL F_SETFL FD_CLOEXEC=1 AT_FDCWD=-100`)}`,
  "features.h": "",
  "getopt.h": `${OPTIONS}struct option { const char *name; int has_arg; int *flag; int val; };
${constants("no_argument required_argument optional_argument")}`,
  "libgen.h": "",
  "malloc.h": includes("stddef.h stdio.h"),
  "memory.h": includes("string.h"),
  "poll.h": `typedef unsigned long nfds_t; struct pollfd { int fd; short events, revents; };
${constants("POLLIN=1 POLLPRI=2 POLLOUT=4 POLLERR=8 POLLHUP=16 POLLNVAL=32")}`,
  "pthread.h": PTHREAD_H,
  "sched.h": `${includes("sys/types.h")}struct sched_param { int sched_priority; };
${constants("SCHED_OTHER SCHED_FIFO SCHED_RR")}`,
  "semaphore.h": includes("sys/types.h") + opaque({ sem_t: 4 }),
  "strings.h": SIZES,
  "sys/cdefs.h": defines({ __BEGIN_DECLS: "", __END_DECLS: "", __THROW: "", "__P(parameters)": "parameters" }),
  "sys/errno.h": includes("errno.h"),
  "sys/fcntl.h": includes("fcntl.h"),
  "sys/file.h": includes("fcntl.h") + constants("LOCK_SH=1 LOCK_EX=2 LOCK_NB=4 LOCK_UN=8"),
  "sys/ioctl.h": `struct winsize { unsigned short ws_row, ws_col, ws_xpixel, ws_ypixel; };
${constants("TIOCGWINSZ=0x5413 FIONREAD=0x541B")}`,
  "sys/mman.h": `${includes("sys/types.h")}${constants(`PROT_NONE PROT_READ PROT_WRITE PROT_EXEC=4 MAP_SHARED=1 MAP_PRIVATE
    MAP_FIXED=16 MAP_ANONYMOUS=32 MAP_ANON=32 MAP_FAILED=((void*)-1) MS_ASYNC=1 MS_SYNC=4`)}`,
  "sys/param.h": PARAM_H,
  "sys/resource.h": RESOURCE_H,
  "sys/select.h": `${TIMEVAL}${TIMESPEC}${SIGNAL_SET}${opaque({ fd_set: 16 })}${constants("FD_SETSIZE=1024")}`,
  "sys/stat.h": STAT_H,
  "sys/time.h": `${includes("sys/types.h sys/select.h")}struct timezone { int tz_minuteswest, tz_dsttime; };
struct itimerval { struct timeval it_interval, it_value; };
${constants("ITIMER_REAL ITIMER_VIRTUAL ITIMER_PROF")}`,
  "sys/times.h": "typedef long clock_t; struct tms { clock_t tms_utime, tms_stime, tms_cutime, tms_cstime; };\n",
  "sys/types.h": TYPES_H,
  "sys/uio.h": `${includes("sys/types.h")}struct iovec { void *iov_base; size_t iov_len; };\n`,
  "sys/wait.h": `${includes("signal.h")}${constants("WNOHANG=1 WUNTRACED")}${defines({
    "WEXITSTATUS(status)": "(((status) >> 8) & 255)",
    "WTERMSIG(status)": "((status) & 127)",
    "WIFEXITED(status)": "(WTERMSIG(status) == 0)",
    "WIFSIGNALED(status)": "(WTERMSIG(status) % 127 != 0)",
  })}`,
  "unistd.h": `${includes("sys/types.h")}${typedefs({ long: "intptr_t", "unsigned int": "useconds_t" })}${OPTIONS}${SEEKING}
${constants(`STDIN_FILENO STDOUT_FILENO STDERR_FILENO F_OK=0 X_OK W_OK R_OK=4 _POSIX_VERSION=200809L _SC_CLK_TCK=2
  _SC_PAGESIZE=30 _SC_PAGE_SIZE=30 _SC_NPROCESSORS_CONF=83 _SC_NPROCESSORS_ONLN`)}`,
};
