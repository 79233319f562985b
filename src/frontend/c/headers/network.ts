// Byte order, and the headers of sockets that programs include for it.
import { BYTE_ORDER } from "./standard.js";
import { constants, defines, type Headers, includes } from "./text.js";

function conversions(width: number): string {
  const [swapped, kept] = [`__builtin_bswap${width}(x)`, `((__UINT${width}_TYPE__)(x))`];
  return defines({
    [`htobe${width}(x)`]: swapped,
    [`be${width}toh(x)`]: swapped,
    [`htole${width}(x)`]: kept,
    [`le${width}toh(x)`]: kept,
  });
}

const WIDTHS = [16, 32, 64];

const ENDIAN_H = [
  BYTE_ORDER,
  constants("LITTLE_ENDIAN=1234 BIG_ENDIAN=4321 PDP_ENDIAN=3412 BYTE_ORDER=1234"),
  ...WIDTHS.map(conversions),
].join("");

const SOCKET_H = `${includes("sys/uio.h")}typedef unsigned int socklen_t; typedef unsigned short sa_family_t;
struct sockaddr { sa_family_t sa_family; char sa_data[14]; };
${constants(`AF_UNSPEC AF_UNIX AF_INET AF_INET6=10 PF_INET=2 PF_INET6=10 SOCK_STREAM=1 SOCK_DGRAM SOCK_RAW SOL_SOCKET=1
  SO_REUSEADDR=2 SHUT_RD=0 SHUT_WR SHUT_RDWR`)}`;

const IN_H = `${includes("stdint.h sys/socket.h")}typedef uint32_t in_addr_t; typedef uint16_t in_port_t;
struct in_addr { in_addr_t s_addr; };
struct sockaddr_in { sa_family_t sin_family; in_port_t sin_port; struct in_addr sin_addr; unsigned char sin_zero[8]; };
${constants(`IPPROTO_IP IPPROTO_ICMP IPPROTO_TCP=6 IPPROTO_UDP=17 IPPROTO_IPV6=41 INADDR_ANY=0U
  INADDR_LOOPBACK=0x7f000001U INADDR_BROADCAST=0xffffffffU INADDR_NONE=0xffffffffU INET_ADDRSTRLEN=16 INET6_ADDRSTRLEN=46
  htonl(x)=htobe32(x) ntohl(x)=be32toh(x) htons(x)=htobe16(x) ntohs(x)=be16toh(x)`)}`;

export const NETWORK_HEADERS: Headers = {
  "arpa/inet.h": includes("netinet/in.h"),
  "byteswap.h": WIDTHS.map((width) => defines({ [`bswap_${width}(x)`]: `__builtin_bswap${width}(x)` })).join(""),
  "endian.h": ENDIAN_H,
  "netinet/in.h": IN_H,
  "sys/socket.h": SOCKET_H,
};
