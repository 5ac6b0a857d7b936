-- CreateTable
CREATE TABLE "workers" (
    "id" UUID NOT NULL,
    "alive_until" TIMESTAMPTZ(3) NOT NULL,
    "takes_jobs" BOOLEAN NOT NULL,

    CONSTRAINT "workers_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "work_starts" (
    "id" UUID NOT NULL,
    "subject_id" UUID NOT NULL,
    "attempt" INTEGER NOT NULL,
    "step" TEXT NOT NULL,
    "worker_id" UUID NOT NULL,
    "alone" BOOLEAN NOT NULL,

    CONSTRAINT "work_starts_pkey" PRIMARY KEY ("id")
);
