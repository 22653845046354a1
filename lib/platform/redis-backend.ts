import { Queue, Worker, type Job } from "bullmq";
import { Cluster, Redis } from "ioredis";
import { databaseIdentity } from "./postgres/database-identity";
import { WORKER_OPTIONS, type QueueBackend } from "./queue-backend";

const PATIENT = { maxRetriesPerRequest: null };

/** Producers and consumers report a connection's errors. */
function quiet<Connection extends Redis | Cluster>(connection: Connection): Connection {
  connection.setMaxListeners(0).on("error", () => {});
  return connection;
}

function clusterOf({ options: { host, port, username, password, tls } }: Redis): Cluster {
  return new Cluster([{ host, port }], {
    redisOptions: { ...PATIENT, username, password, tls },
    // Certificates name hosts, not addresses.
    dnsLookup: (name, answer) => answer(null, name),
  });
}

export function redisBackend(url: string): QueueBackend {
  const server = quiet(new Redis(url, PATIENT));
  let cluster: Cluster | undefined;
  let prefix: string | undefined;
  let isCluster: boolean | undefined;
  let isClosed = false;

  async function reach(): Promise<{ connection: Redis | Cluster; prefix: string }> {
    // Installations that share a server must not take each other's jobs. The braces keep all keys
    // on one node of a cluster, which BullMQ's scripts need.
    prefix ??= `tiermatch:{${await databaseIdentity()}}`;
    isCluster ??= (await server.info()).includes("cluster_enabled:1");
    if (isClosed) throw new Error("The queue is closed.");
    if (isCluster) cluster ??= quiet(clusterOf(server));
    return { connection: cluster ?? server, prefix };
  }

  return {
    producer: async (name) => new Queue(name, await reach()),
    consumer: async (name, concurrency, process) =>
      new Worker(name, (job: Job) => process(job.data), {
        ...WORKER_OPTIONS,
        concurrency,
        ...(await reach()),
      }),
    async checkWritable(): Promise<void> {
      const { connection, prefix } = await reach();
      await connection.set(`${prefix}:health`, "", "EX", 60);
    },
    async close(): Promise<void> {
      isClosed = true;
      server.disconnect();
      cluster?.disconnect();
    },
  };
}
