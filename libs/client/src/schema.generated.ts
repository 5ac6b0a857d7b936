// Made from the OpenAPI document by `npm run client`. Do not edit it.

export interface paths {
    "/v1/me": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * The key's account
         * @description For: operator, bidder, auditor.
         */
        get: operations["getMe"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/accounts": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List accounts and their keys
         * @description For: operator, auditor.
         */
        get: operations["listAccounts"];
        put?: never;
        /**
         * Create an account and its invitation
         * @description For: operator.
         */
        post: operations["createAccount"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/accounts/{id}/invitations": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Invite an account again, as for a lost key
         * @description For: operator.
         */
        post: operations["createInvitation"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/invitations/preview": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Tell which account an invitation is for, without spending it
         * @description Needs no key.
         */
        post: operations["previewInvitation"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/keys": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Trade an invitation for an API key
         * @description Needs no key.
         */
        post: operations["redeemInvitation"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/me/keys": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List this account's keys, oldest first
         * @description For: operator, bidder, auditor.
         */
        get: operations["listKeys"];
        put?: never;
        /**
         * Issue a further key of this account, which sees the same sealed values
         * @description For: operator, bidder, auditor.
         */
        post: operations["issueKey"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/keys/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        /**
         * Revoke a key and those it issued: one of this account's, or for an operator any
         * @description For: operator, bidder, auditor.
         */
        delete: operations["revokeKey"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/me/events": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * What concerns this account, newest first
         * @description For: operator, bidder, auditor.
         */
        get: operations["listNotices"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/me/email": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * The address that notices are mailed to
         * @description For: operator, bidder, auditor.
         */
        get: operations["getEmail"];
        /**
         * Give or change the address that notices are mailed to
         * @description For: operator, bidder, auditor.
         */
        put: operations["setEmail"];
        post?: never;
        /**
         * Stop the mail
         * @description For: operator, bidder, auditor.
         */
        delete: operations["removeEmail"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/rounds": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List rounds, newest first
         * @description For: operator, bidder, auditor.
         */
        get: operations["listRounds"];
        put?: never;
        /**
         * Open a round, from JSON or from a form of `terms` and a load `file`
         * @description For: operator.
         */
        post: operations["openRound"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/rounds/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * A round, with its progress
         * @description For: operator, bidder, auditor.
         */
        get: operations["getRound"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/rounds/{id}/terms": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * A round's whole terms, as receipts cover them
         * @description For: operator, bidder, auditor.
         */
        get: operations["getTerms"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/rounds/{id}/demand.csv": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * A round's demand: its series, or else its levels and their shares of the time
         * @description For: operator, bidder, auditor.
         */
        get: operations["getDemandCsv"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/rounds/{id}/close": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Close a round and start clearing it
         * @description For: operator.
         */
        post: operations["closeRound"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/rounds/{id}/cancel": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Cancel an open or a failed round; its bids stay sealed
         * @description For: operator.
         */
        post: operations["cancelRound"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/rounds/{id}/retry": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Clear a failed round again
         * @description For: operator.
         */
        post: operations["retryRound"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/rounds/{id}/bidders": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * The admitted bidders and their caps: all, or for a bidder its own row
         * @description For: operator, bidder, auditor.
         */
        get: operations["listAdmissions"];
        put?: never;
        /**
         * Admit more bidders to an open round, or raise their caps
         * @description For: operator.
         */
        post: operations["admitBidders"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/rounds/{id}/bids/{unit}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        /**
         * Place or replace a unit's bid
         * @description For: bidder.
         */
        put: operations["placeBid"];
        post?: never;
        /**
         * Withdraw a unit's bid
         * @description For: bidder.
         */
        delete: operations["withdrawBid"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/rounds/{id}/bids": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * The standing bids: one's own, or for operators and auditors all, once cleared
         * @description For: operator, bidder, auditor.
         */
        get: operations["listBids"];
        put?: never;
        /**
         * Place many bids, all or none, from JSON or a file
         * @description For: bidder.
         */
        post: operations["placeBids"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/rounds/{id}/revisions": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Every revision, visible as the bids are
         * @description For: operator, bidder, auditor.
         */
        get: operations["listRevisions"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/rounds/{id}/bids/{unit}/proof": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * The proof that a receipt is under the signed root
         * @description For: bidder.
         */
        get: operations["getInclusionProof"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/outcomes": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List outcomes, newest first
         * @description For: operator, auditor.
         */
        get: operations["listOutcomes"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/rounds/{id}/outcome": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * The outcome: whole, or for a bidder the totals and its own rows
         * @description For: operator, bidder, auditor.
         */
        get: operations["getOutcome"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/rounds/{id}/awards.csv": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * The awards, visible as in the outcome
         * @description For: operator, bidder, auditor.
         */
        get: operations["getAwardsCsv"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/rounds/{id}/plan.csv": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * The plan, visible as in the outcome
         * @description For: operator, bidder, auditor.
         */
        get: operations["getPlanCsv"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/rounds/{id}/schedule.csv": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * A day-ahead round's schedule, period by period, visible as in the outcome
         * @description For: operator, bidder, auditor.
         */
        get: operations["getScheduleCsv"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/rounds/{id}/settlements": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * A round's settlements, oldest first
         * @description For: operator, bidder, auditor.
         */
        get: operations["listSettlements"];
        put?: never;
        /**
         * Book a binding stretch, or run a trial; a load file as the body is a metered series
         * @description For: operator.
         */
        post: operations["requestSettlement"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/rounds/{id}/settlements/preview": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Show what a binding stretch would book, storing nothing
         * @description For: operator.
         */
        post: operations["previewStretch"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/rounds/{id}/settlements/{settlementId}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * A settlement: whole, or for a bidder its own lines
         * @description For: operator, bidder, auditor.
         */
        get: operations["getSettlement"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/rounds/{id}/settlements/{settlementId}/path": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * The kept path, period by period
         * @description For: operator, bidder, auditor.
         */
        get: operations["getPath"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/rounds/{id}/settlements/{settlementId}/path.csv": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * The whole kept path
         * @description For: operator, bidder, auditor.
         */
        get: operations["getPathCsv"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/rounds/{id}/settlements/{settlementId}/ledger.csv": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * The ledger
         * @description For: operator, bidder, auditor.
         */
        get: operations["getLedgerCsv"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/rounds/{id}/balance": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * All that is booked so far: for each bidder, or for a bidder its own row
         * @description For: operator, bidder, auditor.
         */
        get: operations["getBalance"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/rounds/{id}/statement": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * The round's statement: a line for each binding settlement, and their total
         * @description For: operator, bidder, auditor.
         */
        get: operations["getStatement"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/rounds/{id}/statement.csv": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * The round's statement
         * @description For: operator, bidder, auditor.
         */
        get: operations["getStatementCsv"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/rounds/{id}/settlements/{settlementId}/statement": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * A binding settlement's statement
         * @description For: operator, bidder, auditor.
         */
        get: operations["getStretchStatement"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/rounds/{id}/settlements/{settlementId}/statement.csv": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * A binding settlement's statement
         * @description For: operator, bidder, auditor.
         */
        get: operations["getStretchStatementCsv"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/public-keys": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Every key that has signed here, oldest first
         * @description Needs no key.
         */
        get: operations["listPublicKeys"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/rounds/{id}/audit": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * The audit bundle of a cleared round, for `powergavel verify`
         * @description For: operator, auditor.
         */
        get: operations["getAuditBundle"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/events": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * The event log, newest first
         * @description For: operator, auditor.
         */
        get: operations["listEvents"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/imports/bids": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Show how a file of bids is read, storing nothing
         * @description For: operator, bidder, auditor.
         */
        post: operations["previewBids"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/imports/demand": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Show how a load file is read, storing nothing
         * @description For: operator, bidder, auditor.
         */
        post: operations["previewDemand"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/imports/bids/columns": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * List the columns of a table of bids, for the map option
         * @description For: operator, bidder, auditor.
         */
        post: operations["previewBidColumns"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/imports/demand/columns": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * List the columns of a load file, for the map option
         * @description For: operator, bidder, auditor.
         */
        post: operations["previewDemandColumns"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/bid-template.csv": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * A bid file to fill in
         * @description For: operator, bidder, auditor.
         */
        get: operations["getBidTemplateCsv"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/healthz": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Whether the process lives
         * @description Needs no key.
         */
        get: operations["getLiveness"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/readyz": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Whether the database answers and rounds are moving
         * @description Needs no key.
         */
        get: operations["getReadiness"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/metrics": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Prometheus metrics
         * @description For: operator, auditor.
         */
        get: operations["getMetrics"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
}
export type webhooks = Record<string, never>;
export interface components {
    schemas: {
        Account: {
            id: string;
            name: string;
            role: components["schemas"]["Role"];
            createdAt: string;
            keys: components["schemas"]["Key"][];
        };
        AccountPage: {
            items: components["schemas"]["Account"][];
            nextCursor: string | null;
        };
        Admission: {
            name: string;
            /** @description The most pMax that it may offer, over all its units */
            maxMW?: number;
            admittedAt: string;
        };
        AdmissionPage: {
            items: components["schemas"]["Admission"][];
            nextCursor: string | null;
        };
        Admitted: {
            name: string;
            /** @description The most pMax that it may offer, over all its units */
            maxMW?: number;
        };
        AdmittedInput: {
            name: string;
            /** @description The most pMax that it may offer, over all its units */
            maxMW?: number;
        };
        Award: {
            bidder: string;
            costWithout: number;
            ownCost: number;
            surplus: number;
            /** @description A decimal, rounded half to even to the currency's minor unit */
            payment: string;
            /** @description The plan without this bidder buys more from the backstop, so the reserve price sets its reward */
            pivotal: boolean;
            /** @description Where the outcome is not proven: a proven lower bound on costWithout */
            boundWithout?: number;
            /** @description What the auction had to take of this bidder's units, whatever it cost */
            obligations?: {
                unit: string;
                /** @enum {string} */
                field: "mustRun" | "mustProduce" | "initial";
            }[];
            /** @description Why the surplus is negative, where it is */
            note?: string;
        };
        Balance: {
            settledPeriods: number;
            bidders: {
                bidder: string;
                /** @description A decimal, rounded half to even to the currency's minor unit */
                amount: string;
            }[];
        };
        /** @enum {string} */
        Basis: "expected" | "realised";
        BidRevision: {
            bidder: string;
            unit: string;
            revision: number;
            /** @enum {string} */
            action: "place" | "withdraw";
            receivedAt: string;
            /** @description Placed with another key of this account, and unreadable until the round clears */
            sealed: boolean;
            c?: number;
            D?: number;
            pMin?: number;
            pMax?: number;
            b?: number;
            /** @description Each MWh of output above `above` MW costs this `c` instead */
            steps?: {
                above: number;
                c: number;
            }[];
            /** @description A start after at least so many hours down costs this `D` instead */
            startCosts?: {
                downHours: number;
                D: number;
            }[];
            /** @description Paid in the first period down */
            stopCost?: number;
            /** @description The shortest run up; rounded up to whole periods */
            minUpHours?: number;
            /** @description The shortest time down; rounded up to whole periods */
            minDownHours?: number;
            /** @description The fastest rise of the output above pMin, in MW an hour */
            rampUp?: number;
            /** @description The fastest fall of the output above pMin, in MW an hour */
            rampDown?: number;
            /** @description The most MW in the first period of a run */
            startLimit?: number;
            /** @description The most MW in the last period before a stop */
            stopLimit?: number;
            /** @description The most MW in each period; below pMin, the unit is down */
            available?: number[];
            /** @description The least MW in each period */
            mustProduce?: number[];
            /** @description Up in every period */
            mustRun?: boolean;
            /** @description Whether spare capacity is spinning reserve; true unless given */
            givesReserve?: boolean;
            /** @description The period before the first: up or down, for how long, and if up at what MW */
            initial?: {
                up: boolean;
                hours: number;
                output?: number;
            };
            receipt?: components["schemas"]["Receipt"];
        };
        BidRevisionPage: {
            items: components["schemas"]["BidRevision"][];
            nextCursor: string | null;
        };
        /**
         * @example {
         *       "c": 3,
         *       "D": 600,
         *       "pMin": 2,
         *       "pMax": 10
         *     }
         */
        BidValues: {
            /** @description Energy cost per MWh */
            c: number;
            /** @description Cost of one start; in a hot-start round, the standby charge each period */
            D: number;
            /** @description Least output when up, in MW; p_min is accepted too */
            pMin: number;
            /** @description Most output, in MW; p_max is accepted too */
            pMax: number;
            /**
             * @description No-load cost per hour up
             * @default 0
             */
            b: number;
            /** @description Each MWh of output above `above` MW costs this `c` instead */
            steps?: {
                above: number;
                c: number;
            }[];
            /** @description A start after at least so many hours down costs this `D` instead */
            startCosts?: {
                downHours: number;
                D: number;
            }[];
            /** @description Paid in the first period down */
            stopCost?: number;
            /** @description The shortest run up; rounded up to whole periods */
            minUpHours?: number;
            /** @description The shortest time down; rounded up to whole periods */
            minDownHours?: number;
            /** @description The fastest rise of the output above pMin, in MW an hour */
            rampUp?: number;
            /** @description The fastest fall of the output above pMin, in MW an hour */
            rampDown?: number;
            /** @description The most MW in the first period of a run */
            startLimit?: number;
            /** @description The most MW in the last period before a stop */
            stopLimit?: number;
            /** @description The most MW in each period; below pMin, the unit is down */
            available?: number[];
            /** @description The least MW in each period */
            mustProduce?: number[];
            /** @description Up in every period */
            mustRun?: boolean;
            /** @description Whether spare capacity is spinning reserve; true unless given */
            givesReserve?: boolean;
            /** @description The period before the first: up or down, for how long, and if up at what MW */
            initial?: {
                up: boolean;
                hours: number;
                output?: number;
            };
        };
        /**
         * @example {
         *       "c": 3,
         *       "D": 600,
         *       "pMin": 2,
         *       "pMax": 10
         *     }
         */
        BidValuesInput: {
            /** @description Energy cost per MWh */
            c: number;
            /** @description Cost of one start; in a hot-start round, the standby charge each period */
            D: number;
            /** @description Least output when up, in MW; p_min is accepted too */
            pMin: number;
            /** @description Most output, in MW; p_max is accepted too */
            pMax: number;
            /**
             * @description No-load cost per hour up
             * @default 0
             */
            b?: number;
            /** @description Each MWh of output above `above` MW costs this `c` instead */
            steps?: {
                above: number;
                c: number;
            }[];
            /** @description A start after at least so many hours down costs this `D` instead */
            startCosts?: {
                downHours: number;
                D: number;
            }[];
            /** @description Paid in the first period down */
            stopCost?: number;
            /** @description The shortest run up; rounded up to whole periods */
            minUpHours?: number;
            /** @description The shortest time down; rounded up to whole periods */
            minDownHours?: number;
            /** @description The fastest rise of the output above pMin, in MW an hour */
            rampUp?: number;
            /** @description The fastest fall of the output above pMin, in MW an hour */
            rampDown?: number;
            /** @description The most MW in the first period of a run */
            startLimit?: number;
            /** @description The most MW in the last period before a stop */
            stopLimit?: number;
            /** @description The most MW in each period; below pMin, the unit is down */
            available?: number[];
            /** @description The least MW in each period */
            mustProduce?: number[];
            /** @description Up in every period */
            mustRun?: boolean;
            /** @description Whether spare capacity is spinning reserve; true unless given */
            givesReserve?: boolean;
            /** @description The period before the first: up or down, for how long, and if up at what MW */
            initial?: {
                up: boolean;
                hours: number;
                output?: number;
            };
        };
        BidderSettlement: {
            bidder: string;
            energy: components["schemas"]["Statistic"];
            starts: components["schemas"]["Statistic"];
            cost: components["schemas"]["Statistic"];
            payment: components["schemas"]["Statistic"];
            profit: components["schemas"]["Statistic"];
        };
        Bounds: {
            /** @enum {string} */
            model: "cold-start";
            /**
             * @description Whether energy has a price for each period of a history, or each level
             * @enum {string}
             */
            energyBy: "period" | "level";
            /** @description Ascending from 0. An energy price between two of these counts as a mixture of them */
            grid: number[];
            /** @description For each level, the MW up to which its cover is priced */
            marks: number[];
            prices: {
                energy: number[];
                cover: number[];
            }[];
            /** @description A fork is [stop, start], as indexes of levels, and a branch is an index into `prices` */
            trees: (number | number[])[][];
        } | {
            /** @enum {string} */
            model: "hot-start";
            /** @description Units that cost the same to run. Every unit is in one kind */
            kinds: number[][];
            sharings: {
                /** @description For each kind, a weight for each level, by which its standby charge is shared out; none for an even share */
                weights: number[][];
                /** @description For each level. A fork is [kind, units]: at least so many up, or fewer. A branch is its price of a MW */
                trees: (number | number[])[][];
            }[];
        } | {
            /** @enum {string} */
            model: "day-ahead";
            /** @description They bound the plan, and the plan without any bidder */
            main: {
                energy: number[];
                reserve: number[];
            };
            /** @description Further prices, which bound the plan without one bidder more closely */
            without: {
                energy: number[];
                reserve: number[];
                bidder: string;
            }[];
        };
        Bundle: {
            /** @enum {string} */
            format: "powergavel.audit";
            /** @enum {number} */
            version: 1;
            round: {
                id: string;
                name: string;
            };
            engine: string;
            keys: components["schemas"]["PublicKey"][];
            terms: components["schemas"]["RoundTerms"];
            statements: {
                close: components["schemas"]["SignedClose"];
                outcome: components["schemas"]["SignedOutcome"];
                balance?: components["schemas"]["SignedBalance"];
            };
            /** @description Who was admitted at the close. The salt keeps a bidder from matching its hash against guesses */
            admission?: {
                bidders: components["schemas"]["Admitted"][];
                salt: string;
            };
            /** @description Once anything is booked */
            balance?: components["schemas"]["Balance"];
            /** @description The revisions that were cleared, in canonical order */
            bids: {
                bidder: string;
                unit: string;
                revision: number;
                values: components["schemas"]["BidValues"];
            }[];
            outcome: components["schemas"]["Outcome"];
            plans: components["schemas"]["Plans"];
            /** @description Every revision, opened, in the order of the Merkle leaves */
            receipts: components["schemas"]["Receipt"][];
            settlements: {
                id: string;
                request: components["schemas"]["SettlementRequest"];
                result: components["schemas"]["SettlementResult"];
                signed: components["schemas"]["SignedSettlement"];
            }[];
        };
        Contact: {
            email: string | null;
            /** @description False where the server has no SMTP_URL */
            serverSendsMail: boolean;
        };
        Demand: {
            /** @enum {string} */
            kind: "markov";
            levels: number[];
            transitions: number[][];
        } | {
            /** @enum {string} */
            kind: "binomial";
            levelCount: number;
        } | {
            /** @enum {string} */
            kind: "history";
            series: number[];
            /** @default 100 */
            levelCount: number;
            /**
             * @description Whether a level is costed at itself (up, the default) or at the mean of the values that round to it
             * @enum {string}
             */
            rounding?: "up" | "mean";
        } | {
            /** @enum {string} */
            kind: "fitted";
            series: number[];
            /** @default 100 */
            levelCount: number;
            /**
             * @description Whether a level is costed at itself (up, the default) or at the mean of the values that round to it
             * @enum {string}
             */
            rounding?: "up" | "mean";
        } | {
            /** @enum {string} */
            kind: "profile";
            /** @description MW in each period of a day-ahead round */
            series: number[];
            /** @description MW to hold spare in each period */
            spinningReserve?: number[];
        };
        DemandInput: {
            /** @enum {string} */
            kind: "markov";
            levels: number[];
            transitions: number[][];
        } | {
            /** @enum {string} */
            kind: "binomial";
            levelCount: number;
        } | {
            /** @enum {string} */
            kind: "history";
            series: number[];
            /** @default 100 */
            levelCount?: number;
            /**
             * @description Whether a level is costed at itself (up, the default) or at the mean of the values that round to it
             * @enum {string}
             */
            rounding?: "up" | "mean";
        } | {
            /** @enum {string} */
            kind: "fitted";
            series: number[];
            /** @default 100 */
            levelCount?: number;
            /**
             * @description Whether a level is costed at itself (up, the default) or at the mean of the values that round to it
             * @enum {string}
             */
            rounding?: "up" | "mean";
        } | {
            /** @enum {string} */
            kind: "profile";
            /** @description MW in each period of a day-ahead round */
            series: number[];
            /** @description MW to hold spare in each period */
            spinningReserve?: number[];
        };
        /** @enum {string} */
        DemandKind: "markov" | "binomial" | "history" | "fitted" | "profile";
        DemandProfile: {
            levels: number[];
            shares: number[];
            /** @description Under mean rounding, the MW at which each level is costed */
            means?: number[];
        };
        Event: {
            id: string;
            at: string;
            type: components["schemas"]["EventType"];
            /** @description The account's name, or null where the server acted by itself */
            actor: string | null;
            roundId: string | null;
            detail: {
                [key: string]: string | number | boolean;
            };
        };
        EventPage: {
            items: components["schemas"]["Event"][];
            nextCursor: string | null;
        };
        /** @enum {string} */
        EventType: "account.created" | "invitation.created" | "key.issued" | "key.revoked" | "email.changed" | "server-key.added" | "round.created" | "bidder.admitted" | "round.closing" | "round.closed" | "round.cancelled" | "round.failed" | "round.retried" | "round.cleared" | "round.voided" | "settlement.requested" | "settlement.settled" | "settlement.failed" | "bids.read" | "bundle.read";
        Fallback: {
            name: string;
            /** @description Energy cost per MWh */
            c: number;
            /** @description Most output, in MW; p_max is accepted too */
            pMax: number;
        };
        FallbackInput: {
            name: string;
            /** @description Energy cost per MWh */
            c: number;
            /** @description Most output, in MW; p_max is accepted too */
            pMax: number;
        };
        FallbackRow: {
            startAbove: number | null;
            stopAtOrBelow: number | null;
            /** @description Hot start only: the levels, in MW, at which the unit runs */
            upAtLevels?: number[];
            /** @description Day ahead only: whether the unit is up in each period */
            up?: boolean[];
            /** @description Day ahead only: MW in each period, 0 while down */
            output?: number[];
            /** @description The share of periods up: in the long run, or of a day-ahead round */
            upShare: number;
            /** @description 0 in a hot-start round, where starts are not charged */
            startsPerPeriod: number;
            /** @description MWh, spilled energy included */
            energyPerPeriod: number;
            /** @description The unit's part of expectedCost */
            ownCost: number;
            name: string;
        };
        FileColumns: {
            /** @description None for a file whose format fixes what each is */
            columns: {
                /** @description As the `map` option names it */
                name: string;
                /** @description Its first cells */
                samples: string[];
                /** @description What it is taken for unless `map` says otherwise */
                role?: string;
            }[];
        };
        Identity: {
            id: string;
            name: string;
            role: components["schemas"]["Role"];
            keyId: string;
            /** @description The key from an invitation that it descends from, or its own id. Keys with one root see each other's sealed values */
            rootKeyId: string;
        };
        ImportedBids: {
            bids: components["schemas"]["UnitBid"][];
            /** @description Where the file's prices are marked in one */
            currency?: string;
            notes: string[];
        };
        ImportedDemand: {
            series: number[];
            /** @description MW in each period, where the file gives it */
            spinningReserve?: number[];
            periodHours: number;
            /** @description When a dated file's first period begins: with an offset where the file or timeZone gives one, else on the file's own clock */
            startsAt?: string;
            notes: string[];
        };
        InclusionProof: {
            leafIndex: number;
            auditPath: string[];
            close: components["schemas"]["SignedClose"];
        };
        Invitation: {
            id: string;
            name: string;
            role: components["schemas"]["Role"];
            inviteCode: string;
            expiresAt: string;
        };
        InvitationPreview: {
            id: string;
            name: string;
            role: components["schemas"]["Role"];
            expiresAt: string;
        };
        /**
         * @example {
         *       "apiKey": "pgk_…",
         *       "keyId": "5d2f8b1c-0000-4000-8000-000000000002",
         *       "account": {
         *         "id": "9b7e4a60-0000-4000-8000-000000000003",
         *         "name": "North Energy",
         *         "role": "bidder"
         *       }
         *     }
         */
        IssuedKey: {
            apiKey: string;
            keyId: string;
            account: {
                id: string;
                name: string;
                role: components["schemas"]["Role"];
            };
        };
        Key: {
            id: string;
            /** @description Null for a key from an invitation */
            name: string | null;
            /** @description The key that issued it, or null for a key from an invitation */
            issuedBy: string | null;
            /** @description The key from an invitation that it descends from, or its own id. Keys with one root see each other's sealed values */
            rootKeyId: string;
            createdAt: string;
            revokedAt: string | null;
        };
        KeyPage: {
            items: components["schemas"]["Key"][];
            nextCursor: string | null;
        };
        LedgerLine: {
            entry: number;
            /** @enum {string} */
            account: "buyer" | "bidder" | "backstop" | "fallback";
            /** @description On a bidder's line, its name; otherwise null */
            bidder: string | null;
            /** @description A decimal, rounded half to even to the currency's minor unit */
            amount: string;
        };
        /**
         * @example {
         *       "bids": [
         *         {
         *           "unit": "unit-1",
         *           "c": 3,
         *           "D": 600,
         *           "pMin": 2,
         *           "pMax": 10
         *         },
         *         {
         *           "unit": "unit-2",
         *           "c": 4.5,
         *           "D": 200,
         *           "pMin": 1,
         *           "pMax": 8,
         *           "b": 2
         *         }
         *       ]
         *     }
         */
        ManyBids: {
            bids: components["schemas"]["UnitBidInput"][];
        };
        /** @enum {string} */
        Model: "cold-start" | "hot-start" | "day-ahead";
        /**
         * @example {
         *       "name": "North Energy",
         *       "role": "bidder"
         *     }
         */
        NewAccount: {
            name: string;
            role: components["schemas"]["Role"];
        };
        NewAdmissions: {
            bidders: components["schemas"]["AdmittedInput"][];
        };
        /**
         * @example {
         *       "email": "desk@example.com"
         *     }
         */
        NewContact: {
            /** Format: email */
            email: string;
        };
        /**
         * @example {
         *       "name": "robot"
         *     }
         */
        NewKey: {
            /** @description Who or what will use it */
            name: string;
        };
        /**
         * @example {
         *       "name": "Winter",
         *       "model": "cold-start",
         *       "periods": 500,
         *       "periodHours": 1,
         *       "discount": 0.9,
         *       "reservePrice": 1000,
         *       "currency": "USD",
         *       "demand": {
         *         "kind": "binomial",
         *         "levelCount": 40
         *       }
         *     }
         */
        NewRound: {
            /** @default cold-start */
            model?: components["schemas"]["Model"];
            /** @description The horizon T */
            periods: number;
            /** @default 1 */
            periodHours?: number;
            /**
             * @description The discount factor for one period
             * @default 1
             */
            discount?: number;
            /** @description What the backstop is paid for a MWh. No bid may be above it */
            reservePrice: number;
            /** @default USD */
            currency?: string;
            /** @description Breaks ties; on the server it defaults to the round's id */
            seed?: components["schemas"]["Seed"];
            demand: components["schemas"]["DemandInput"];
            /** @description Supply that the buyer has anyway, such as imports. Each is paid its c, and caps the rewards */
            fallbacks?: components["schemas"]["FallbackInput"][];
            /** @description A multiple of the large searches' work; 1 unless given */
            effort?: number;
            /**
             * Format: date-time
             * @description When period 0 begins
             */
            startsAt?: string;
            /** @description The IANA zone in which times are shown; UTC unless given */
            timeZone?: string;
            name: string;
            /** Format: date-time */
            closesAt?: string | null;
            /** @default 200 */
            maxUnitsPerBidder?: number;
            /** @description The tender's text */
            description?: string;
            /**
             * Format: date-time
             * @description Bids are refused before it
             */
            opensAt?: string;
            /** @description How binding settlements pay; expected unless given */
            basis?: components["schemas"]["Basis"];
            /** @description The most that the awards may come to. Past it the round is void */
            budget?: string;
            /** @description Admits these accounts alone. It is no part of the public terms */
            bidders?: components["schemas"]["AdmittedInput"][];
        };
        /**
         * @example {
         *       "id": "42",
         *       "type": "round.cleared",
         *       "at": "2030-01-31T09:30:00.000Z",
         *       "roundId": "01a3c5e7-0000-7000-8000-000000000001",
         *       "roundName": "Winter",
         *       "message": "The result of “Winter” is ready.",
         *       "detail": {}
         *     }
         */
        Notice: {
            id: string;
            type: components["schemas"]["EventType"];
            at: string;
            roundId: string | null;
            roundName: string | null;
            /** @description What happened, in a sentence */
            message: string;
            /** @description Whichever of keyId, keyName, settlementId and binding apply */
            detail: {
                [key: string]: string | number | boolean;
            };
        };
        NoticePage: {
            items: components["schemas"]["Notice"][];
            nextCursor: string | null;
        };
        Opening: {
            values: components["schemas"]["BidValues"] | null;
            salt: string;
        };
        Outcome: {
            model: components["schemas"]["Model"];
            /** @enum {string} */
            rule: "optimal" | "paper";
            currency: string;
            expectedCost: number;
            costPerPeriod: number;
            optimal: boolean;
            lowerBound: number;
            gap: number;
            demand: components["schemas"]["DemandProfile"];
            plan: components["schemas"]["PlanRow"][];
            /** @description Where the terms have any: those that the plan uses */
            fallbacks?: components["schemas"]["FallbackRow"][];
            awards: components["schemas"]["Award"][];
            /** @description The parts of expectedCost; startUp holds stops too, and the standby charges of a hot-start round; energy holds the fallbacks; backstop holds lacking spinning reserve */
            costs: {
                energy: number;
                noLoad: number;
                startUp: number;
                backstop: number;
            };
            backstopEnergyPerPeriod: number;
            pricing: components["schemas"]["Pricing"];
            /** @description Where any bidder is pivotal: how much of the bill the reserve price set */
            reservePriceEffect?: {
                /** @description The pivotal bidders, each with the part of its payment that is backstop energy avoided, at the reserve price */
                bidders: {
                    bidder: string;
                    amount: number;
                }[];
                /** @description The sum of those parts */
                inPayments: number;
                /** @description Of the whole bill: those parts, and the backstop's own cost */
                share: number;
            };
            /** @description Day ahead only: each period's marginal price per MWh, with the units up fixed */
            prices?: number[];
            /** @description Day ahead only: MW from the backstop in each period */
            unmetDemand?: number[];
            /** @description Day ahead only: MW of spinning reserve lacking in each period */
            lackingReserve?: number[];
        };
        OutcomeSummary: {
            roundId: string;
            name: string;
            clearedAt: string;
            currency: string;
            expectedCost: number;
            optimal: boolean;
            gap: number;
            totalPayment: string;
        };
        OutcomeSummaryPage: {
            items: components["schemas"]["OutcomeSummary"][];
            nextCursor: string | null;
        };
        PathPage: {
            items: {
                /** @description From 0 */
                period: number;
                demand: number;
                /** @description One for each plan row, in its order */
                up: boolean[];
                /** @description MW, one for each plan row */
                output: number[];
                /** @description MW */
                backstop?: number;
                /** @description MW, one for each fallback of the terms */
                fallbacks?: number[];
                /** @description In a dated round */
                time?: string;
            }[];
            nextCursor: string | null;
            /** @description What `up` and `output` are of: the plan, or for a bidder its own part */
            units: components["schemas"]["UnitRef"][];
            /** @description The whole path's length. A period's number serves as a cursor */
            periods: number;
            /** @description For a stretch, the round's period in which the path begins */
            from?: number;
        };
        PlacedBids: {
            receipts: components["schemas"]["Receipt"][];
            notes: string[];
        };
        PlanRow: {
            bidder: string;
            unit: string;
            startAbove: number | null;
            stopAtOrBelow: number | null;
            /** @description Hot start only: the levels, in MW, at which the unit runs */
            upAtLevels?: number[];
            /** @description Day ahead only: whether the unit is up in each period */
            up?: boolean[];
            /** @description Day ahead only: MW in each period, 0 while down */
            output?: number[];
            /** @description The share of periods up: in the long run, or of a day-ahead round */
            upShare: number;
            /** @description 0 in a hot-start round, where starts are not charged */
            startsPerPeriod: number;
            /** @description MWh, spilled energy included */
            energyPerPeriod: number;
            /** @description The unit's part of expectedCost */
            ownCost: number;
        };
        Plans: {
            main: components["schemas"]["Schedule"];
            /** @description The plan behind costWithout, for each bidder with a unit in `main` or an obligation; any other bidder's is `main` itself */
            counterfactuals: {
                bidder: string;
                schedule: components["schemas"]["Schedule"];
            }[];
            /** @description Where the outcome is not proven: the prices behind its bounds */
            bounds?: components["schemas"]["Bounds"];
        };
        Pricing: {
            groves: {
                toBidders: number;
                toBackstop: number;
                /** @description Where the terms have any */
                toFallbacks?: number;
                total: number;
            };
            payAsBid: {
                toBidders: number;
                toBackstop: number;
                /** @description Where the terms have any */
                toFallbacks?: number;
                total: number;
            };
            uniform: {
                toBidders: number;
                toBackstop: number;
                /** @description Where the terms have any */
                toFallbacks?: number;
                total: number;
                /** @description The part of toBidders that tops up losses */
                makeWhole: number;
            };
            caveat: string;
        };
        /**
         * @example {
         *       "type": "about:blank",
         *       "title": "Bad Request",
         *       "status": 400,
         *       "detail": "pMax: is required",
         *       "errors": [
         *         {
         *           "field": "pMax",
         *           "message": "is required"
         *         }
         *       ],
         *       "requestId": "5d2f8b1c-0000-4000-8000-000000000002"
         *     }
         */
        Problem: {
            type: string;
            title: string;
            status: number;
            detail: string;
            errors?: {
                field: string;
                message: string;
                line?: number;
                choices?: string[];
            }[];
            requestId: string;
        };
        Progress: {
            stage: string;
            /** @description From 0 to 1 */
            fraction: number;
        };
        PublicKey: {
            /** @description The first 16 characters of the fingerprint */
            keyId: string;
            /** @description Of the key's SPKI DER encoding */
            fingerprint: string;
            /** @description SPKI PEM */
            publicKey: string;
        };
        PublicKeyPage: {
            items: components["schemas"]["PublicKey"][];
            nextCursor: string | null;
        };
        /**
         * @example {
         *       "statement": {
         *         "type": "powergavel.receipt",
         *         "version": 1,
         *         "roundId": "01a3c5e7-0000-7000-8000-000000000001",
         *         "termsHash": "a1a1a1a1a1a1a1a1a1a1a1a1a1a1a1a1a1a1a1a1a1a1a1a1a1a1a1a1a1a1a1a1",
         *         "bidder": "North Energy",
         *         "unit": "unit-1",
         *         "revision": 1,
         *         "action": "place",
         *         "receivedAt": "2030-01-31T09:30:00.000Z",
         *         "commitment": "b2b2b2b2b2b2b2b2b2b2b2b2b2b2b2b2b2b2b2b2b2b2b2b2b2b2b2b2b2b2b2b2"
         *       },
         *       "keyId": "c3c3c3c3c3c3c3c3",
         *       "signature": "AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA==",
         *       "opening": {
         *         "values": {
         *           "c": 3,
         *           "D": 600,
         *           "pMin": 2,
         *           "pMax": 10,
         *           "b": 0
         *         },
         *         "salt": "AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA"
         *       }
         *     }
         */
        Receipt: {
            statement: components["schemas"]["ReceiptStatement"];
            keyId: string;
            /** Format: base64 */
            signature: string;
            opening: components["schemas"]["Opening"];
        };
        ReceiptStatement: {
            /** @enum {string} */
            type: "powergavel.receipt";
            /** @enum {number} */
            version: 1;
            roundId: string;
            termsHash: string;
            bidder: string;
            unit: string;
            revision: number;
            /** @enum {string} */
            action: "place" | "withdraw";
            receivedAt: string;
            /** @description Of {roundId, termsHash, bidder, unit, revision, values, salt} */
            commitment: string;
        };
        /**
         * @example {
         *       "inviteCode": "pgi_…"
         *     }
         */
        Redemption: {
            inviteCode: string;
        };
        /** @enum {string} */
        Role: "operator" | "bidder" | "auditor";
        Round: {
            id: string;
            name: string;
            status: components["schemas"]["RoundStatus"];
            model: components["schemas"]["Model"];
            periods: number;
            periodHours: number;
            discount: number;
            reservePrice: number;
            currency: string;
            maxUnitsPerBidder: number;
            demandKind: components["schemas"]["DemandKind"];
            termsHash: string;
            createdAt: string;
            closesAt: string | null;
            closedAt: string | null;
            clearedAt: string | null;
            /** @description Units on offer: for a bidder its own, otherwise everyone's */
            bidCount: number;
            /** @description While clearing */
            progress: components["schemas"]["Progress"] | null;
            /** @description Why a failed round failed */
            failure: string | null;
            /**
             * Format: date-time
             * @description When period 0 begins
             */
            startsAt?: string;
            /** @description The IANA zone in which times are shown; UTC unless given */
            timeZone?: string;
            /** @description A multiple of the large searches' work; 1 unless given */
            effort?: number;
            /**
             * Format: date-time
             * @description Bids are refused before it
             */
            opensAt?: string;
            /** @description How binding settlements pay; expected unless given */
            basis?: components["schemas"]["Basis"];
            /** @description The most that the awards may come to. Past it the round is void */
            budget?: string;
            /** @description True where only listed bidders may bid */
            restricted?: boolean;
            /** @description For a bidder, in a restricted round */
            admitted?: boolean;
            /** @description The most pMax that it may offer, over all its units */
            maxMW?: number;
            /** @description For a bidder that bid, once the round has cleared */
            won?: {
                units: number;
                /** @description MWh expected over the round */
                energy: number;
                /** @description A decimal, rounded half to even to the currency's minor unit */
                payment: string;
            };
        };
        RoundDetail: {
            id: string;
            name: string;
            status: components["schemas"]["RoundStatus"];
            model: components["schemas"]["Model"];
            periods: number;
            periodHours: number;
            discount: number;
            reservePrice: number;
            currency: string;
            maxUnitsPerBidder: number;
            demandKind: components["schemas"]["DemandKind"];
            termsHash: string;
            createdAt: string;
            closesAt: string | null;
            closedAt: string | null;
            clearedAt: string | null;
            /** @description Units on offer: for a bidder its own, otherwise everyone's */
            bidCount: number;
            /** @description While clearing */
            progress: components["schemas"]["Progress"] | null;
            /** @description Why a failed round failed */
            failure: string | null;
            /**
             * Format: date-time
             * @description When period 0 begins
             */
            startsAt?: string;
            /** @description The IANA zone in which times are shown; UTC unless given */
            timeZone?: string;
            /** @description A multiple of the large searches' work; 1 unless given */
            effort?: number;
            /**
             * Format: date-time
             * @description Bids are refused before it
             */
            opensAt?: string;
            /** @description How binding settlements pay; expected unless given */
            basis?: components["schemas"]["Basis"];
            /** @description The most that the awards may come to. Past it the round is void */
            budget?: string;
            /** @description True where only listed bidders may bid */
            restricted?: boolean;
            /** @description For a bidder, in a restricted round */
            admitted?: boolean;
            /** @description The most pMax that it may offer, over all its units */
            maxMW?: number;
            /** @description For a bidder that bid, once the round has cleared */
            won?: {
                units: number;
                /** @description MWh expected over the round */
                energy: number;
                /** @description A decimal, rounded half to even to the currency's minor unit */
                payment: string;
            };
            demandProfile: components["schemas"]["DemandProfile"];
            /** @description The tender's text */
            description?: string;
            /** @description Supply that the buyer has anyway, such as imports. Each is paid its c, and caps the rewards */
            fallbacks?: components["schemas"]["Fallback"][];
        };
        RoundPage: {
            items: components["schemas"]["Round"][];
            nextCursor: string | null;
        };
        /** @enum {string} */
        RoundStatus: "open" | "clearing" | "cleared" | "failed" | "cancelled" | "void";
        RoundTerms: {
            /** @default cold-start */
            model: components["schemas"]["Model"];
            /** @description The horizon T */
            periods: number;
            /** @default 1 */
            periodHours: number;
            /**
             * @description The discount factor for one period
             * @default 1
             */
            discount: number;
            /** @description What the backstop is paid for a MWh. No bid may be above it */
            reservePrice: number;
            /** @default USD */
            currency: string;
            seed: components["schemas"]["Seed"];
            demand: components["schemas"]["Demand"];
            /** @description Supply that the buyer has anyway, such as imports. Each is paid its c, and caps the rewards */
            fallbacks?: components["schemas"]["Fallback"][];
            /** @description A multiple of the large searches' work; 1 unless given */
            effort?: number;
            /**
             * Format: date-time
             * @description When period 0 begins
             */
            startsAt?: string;
            timeZone?: string;
            maxUnitsPerBidder: number;
            closesAt: string | null;
            /** @description The tender's text */
            description?: string;
            /**
             * Format: date-time
             * @description Bids are refused before it
             */
            opensAt?: string;
            /** @description How binding settlements pay; expected unless given */
            basis?: components["schemas"]["Basis"];
            /** @description The most that the awards may come to. Past it the round is void */
            budget?: string;
        };
        RunningTotals: {
            periods: number;
            totals: {
                cost: number;
                energyCost: number;
                noLoadCost: number;
                startUpCost: number;
                backstopCost: number;
                backstopEnergy: number;
                fallbackCost?: number;
                fallbackEnergy?: number;
            };
            bidders: {
                bidder: string;
                energy: number;
                starts: number;
                cost: number;
                payment: number;
                /** @description MWh dispatched and not delivered */
                shortEnergy: number;
                charges: number;
            }[];
        };
        Schedule: {
            /** @enum {string} */
            model: "cold-start";
            /** @description The start-up order, in runs of units that share their triggers */
            tiers: {
                startAbove: number | null;
                stopAtOrBelow: number | null;
                units: number[];
            }[];
        } | {
            /** @enum {string} */
            model: "hot-start";
            units: number[];
            /** @description For each demand level, the lengths of alternating runs of `units` up and down; the first is up, and may be 0 */
            up: number[][];
        } | {
            /** @enum {string} */
            model: "day-ahead";
            /** @description Those that are ever up, ascending, but for those in `asInMain` */
            units: number[];
            /** @description For each of `units`, its periods in order, as [how many, MW]; the MW are null while it is down */
            spells: (number | (number | null))[][][];
            /** @description In a counterfactual: further units, which run just as in the main plan */
            asInMain?: number[];
        };
        Seed: string | number;
        Settlement: {
            id: string;
            roundId: string;
            /** @enum {string} */
            status: "queued" | "settled" | "failed";
            /** @enum {string} */
            kind: "simulated" | "metered";
            basis: components["schemas"]["Basis"];
            seed: components["schemas"]["Seed"] | null;
            paths: number;
            createdAt: string;
            settledAt: string | null;
            failure: string | null;
            /** @description Unless it is true, this is a trial and booked nothing */
            binding?: boolean;
            from?: number;
            periods?: number;
            /** @description In a dated round: when the stretch begins, in the round's zone */
            startsAt?: string;
            endsAt?: string;
            replaces?: string;
            replacedBy?: string;
            /** @description Once settled. A bidder gets its own row and ledger line, and no totals */
            result: {
                /** @enum {string} */
                kind: "simulated" | "metered";
                basis: components["schemas"]["Basis"];
                currency: string;
                paths: number;
                periods: number;
                totals?: components["schemas"]["SettlementTotals"];
                bidders: components["schemas"]["BidderSettlement"][];
                ledger: components["schemas"]["LedgerLine"][];
                notes: string[];
                toDate?: {
                    periods: number;
                    totals?: {
                        cost: number;
                        energyCost: number;
                        noLoadCost: number;
                        startUpCost: number;
                        backstopCost: number;
                        backstopEnergy: number;
                        fallbackCost?: number;
                        fallbackEnergy?: number;
                    };
                    bidders: {
                        bidder: string;
                        energy: number;
                        starts: number;
                        cost: number;
                        payment: number;
                        /** @description MWh dispatched and not delivered */
                        shortEnergy: number;
                        charges: number;
                    }[];
                };
            } | null;
        };
        SettlementPage: {
            items: components["schemas"]["Settlement"][];
            nextCursor: string | null;
        };
        /**
         * @example {
         *       "kind": "simulated",
         *       "basis": "expected",
         *       "seed": 1,
         *       "paths": 100
         *     }
         */
        SettlementRequest: {
            /** @enum {string} */
            kind: "simulated";
            /** @default expected */
            basis: components["schemas"]["Basis"];
            /** @default 1 */
            seed: components["schemas"]["Seed"];
            /** @default 100 */
            paths: number;
        } | {
            /** @enum {string} */
            kind: "metered";
            /** @default expected */
            basis: components["schemas"]["Basis"];
            series: number[];
            /** @description The units up before the first period; by default those its demand would start, uncharged */
            initiallyUp?: components["schemas"]["UnitRef"][];
            /** @description How long units had been up or down before the first period; any other has served its minimum time */
            initialHours?: {
                bidder: string;
                unit: string;
                hours: number;
            }[];
            /** @description Books the stretch for good. Anything else is a trial */
            binding?: boolean;
            /** @description The round's period that the series begins in */
            from?: number;
            /** @description The id of the binding settlement that this one corrects */
            replaces?: string;
            /** @description Units' metered MW. What one lacks of its dispatch is charged to its bidder at the reserve price */
            delivered?: {
                bidder: string;
                unit: string;
                series: number[];
            }[];
        };
        /**
         * @example {
         *       "kind": "simulated",
         *       "basis": "expected",
         *       "seed": 1,
         *       "paths": 100
         *     }
         */
        SettlementRequestInput: {
            /** @enum {string} */
            kind: "simulated";
            /** @default expected */
            basis?: components["schemas"]["Basis"];
            /** @default 1 */
            seed?: components["schemas"]["Seed"];
            /** @default 100 */
            paths?: number;
        } | {
            /** @enum {string} */
            kind: "metered";
            /** @default expected */
            basis?: components["schemas"]["Basis"];
            series: number[];
            /** @description The units up before the first period; by default those its demand would start, uncharged */
            initiallyUp?: components["schemas"]["UnitRefInput"][];
            /** @description How long units had been up or down before the first period; any other has served its minimum time */
            initialHours?: {
                bidder: string;
                unit: string;
                hours: number;
            }[];
            /** @description Books the stretch for good. Anything else is a trial */
            binding?: boolean;
            /** @description The round's period that the series begins in */
            from?: number;
            /** @description The id of the binding settlement that this one corrects */
            replaces?: string;
            /** @description Units' metered MW. What one lacks of its dispatch is charged to its bidder at the reserve price */
            delivered?: {
                bidder: string;
                unit: string;
                series: number[];
            }[];
        };
        SettlementResult: {
            /** @enum {string} */
            kind: "simulated" | "metered";
            basis: components["schemas"]["Basis"];
            currency: string;
            paths: number;
            periods: number;
            totals: components["schemas"]["SettlementTotals"];
            bidders: components["schemas"]["BidderSettlement"][];
            ledger: components["schemas"]["LedgerLine"][];
            notes: string[];
            /** @description For a stretch, whose other figures are the change in these */
            toDate?: components["schemas"]["RunningTotals"];
        };
        SettlementTotals: {
            cost: components["schemas"]["Statistic"];
            energyCost: components["schemas"]["Statistic"];
            noLoadCost: components["schemas"]["Statistic"];
            startUpCost: components["schemas"]["Statistic"];
            backstopCost: components["schemas"]["Statistic"];
            backstopEnergy: components["schemas"]["Statistic"];
            /** @description Where the terms have fallbacks: their part of energyCost */
            fallbackCost?: components["schemas"]["Statistic"];
            fallbackEnergy?: components["schemas"]["Statistic"];
        };
        SignedBalance: {
            statement: {
                /** @enum {string} */
                type: "powergavel.balance";
                /** @enum {number} */
                version: 1;
                roundId: string;
                /** @description The latest binding settlement, so that none can be left off the end */
                lastSettlementId: string;
                balanceHash: string;
            };
            keyId: string;
            /** Format: base64 */
            signature: string;
        };
        SignedClose: {
            statement: {
                /** @enum {string} */
                type: "powergavel.close";
                /** @enum {number} */
                version: 1;
                roundId: string;
                termsHash: string;
                closedAt: string;
                treeSize: number;
                /** @description RFC 6962 root over the canonical receipt statements, in arrival order */
                root: string;
                /** @description Where only listed bidders could bid: of the bundle's `admission` */
                admissionHash?: string;
            };
            keyId: string;
            /** Format: base64 */
            signature: string;
        };
        SignedOutcome: {
            statement: {
                /** @enum {string} */
                type: "powergavel.outcome";
                /** @enum {number} */
                version: 1;
                roundId: string;
                termsHash: string;
                root: string;
                engine: string;
                outcomeHash: string;
                plansHash: string;
                clearedAt: string;
                /**
                 * @description The awards came to more than the budget
                 * @enum {boolean}
                 */
                void?: true;
            };
            keyId: string;
            /** Format: base64 */
            signature: string;
        };
        SignedSettlement: {
            statement: {
                /** @enum {string} */
                type: "powergavel.settlement";
                /** @enum {number} */
                version: 1;
                roundId: string;
                settlementId: string;
                engine: string;
                outcomeHash: string;
                requestHash: string;
                resultHash: string;
                settledAt: string;
            };
            keyId: string;
            /** Format: base64 */
            signature: string;
        };
        Statement: {
            round: {
                id: string;
                name: string;
            };
            currency: string;
            basis: components["schemas"]["Basis"];
            timeZone?: string;
            /** @description The round's */
            periods: number;
            /** @description As of the last line */
            settledPeriods: number;
            bidders: {
                bidder: string;
                /** @description A decimal, rounded half to even to the currency's minor unit */
                award: string;
                /** @description In the order of booking */
                lines: components["schemas"]["StatementLine"][];
                total: {
                    /** @description MWh dispatched */
                    energy: number;
                    starts: number;
                    /** @description MWh dispatched and not delivered */
                    shortEnergy: number;
                    /** @description A decimal, rounded half to even to the currency's minor unit */
                    payment: string;
                    /** @description For the energy not delivered */
                    charges: string;
                    /** @description The payment less the charges */
                    amount: string;
                    /** @description All that was booked up to here */
                    balance: string;
                };
            }[];
        };
        StatementLine: {
            /** @description MWh dispatched */
            energy: number;
            starts: number;
            /** @description MWh dispatched and not delivered */
            shortEnergy: number;
            /** @description A decimal, rounded half to even to the currency's minor unit */
            payment: string;
            /** @description For the energy not delivered */
            charges: string;
            /** @description The payment less the charges */
            amount: string;
            /** @description All that was booked up to here */
            balance: string;
            settlementId: string;
            bookedAt: string;
            from: number;
            periods: number;
            /** @description In a dated round: when the stretch begins, in the round's zone */
            startsAt?: string;
            endsAt?: string;
            /** @description A correction's figures are the differences that it booked */
            replaces?: string;
            replacedBy?: string;
        };
        Statistic: {
            mean: number;
            standardError: number;
            p5: number;
            p50: number;
            p95: number;
        };
        StretchPreview: {
            from: number;
            periods: number;
            /** @description In a dated round: when the stretch begins, in the round's zone */
            startsAt?: string;
            endsAt?: string;
            warnings: string[];
            /** @description How a meter file was read, and what was left out of it */
            fileNotes?: string[];
            /** @description What would be booked */
            result: components["schemas"]["SettlementResult"];
            /** @description As it would then be */
            balance: components["schemas"]["Balance"];
        };
        UnitBid: {
            bidder?: string;
            unit: string;
            /** @description Energy cost per MWh */
            c: number;
            /** @description Cost of one start; in a hot-start round, the standby charge each period */
            D: number;
            /** @description Least output when up, in MW; p_min is accepted too */
            pMin: number;
            /** @description Most output, in MW; p_max is accepted too */
            pMax: number;
            /**
             * @description No-load cost per hour up
             * @default 0
             */
            b: number;
            /** @description Each MWh of output above `above` MW costs this `c` instead */
            steps?: {
                above: number;
                c: number;
            }[];
            /** @description A start after at least so many hours down costs this `D` instead */
            startCosts?: {
                downHours: number;
                D: number;
            }[];
            /** @description Paid in the first period down */
            stopCost?: number;
            /** @description The shortest run up; rounded up to whole periods */
            minUpHours?: number;
            /** @description The shortest time down; rounded up to whole periods */
            minDownHours?: number;
            /** @description The fastest rise of the output above pMin, in MW an hour */
            rampUp?: number;
            /** @description The fastest fall of the output above pMin, in MW an hour */
            rampDown?: number;
            /** @description The most MW in the first period of a run */
            startLimit?: number;
            /** @description The most MW in the last period before a stop */
            stopLimit?: number;
            /** @description The most MW in each period; below pMin, the unit is down */
            available?: number[];
            /** @description The least MW in each period */
            mustProduce?: number[];
            /** @description Up in every period */
            mustRun?: boolean;
            /** @description Whether spare capacity is spinning reserve; true unless given */
            givesReserve?: boolean;
            /** @description The period before the first: up or down, for how long, and if up at what MW */
            initial?: {
                up: boolean;
                hours: number;
                output?: number;
            };
        };
        UnitBidInput: {
            bidder?: string;
            unit: string;
            /** @description Energy cost per MWh */
            c: number;
            /** @description Cost of one start; in a hot-start round, the standby charge each period */
            D: number;
            /** @description Least output when up, in MW; p_min is accepted too */
            pMin: number;
            /** @description Most output, in MW; p_max is accepted too */
            pMax: number;
            /**
             * @description No-load cost per hour up
             * @default 0
             */
            b?: number;
            /** @description Each MWh of output above `above` MW costs this `c` instead */
            steps?: {
                above: number;
                c: number;
            }[];
            /** @description A start after at least so many hours down costs this `D` instead */
            startCosts?: {
                downHours: number;
                D: number;
            }[];
            /** @description Paid in the first period down */
            stopCost?: number;
            /** @description The shortest run up; rounded up to whole periods */
            minUpHours?: number;
            /** @description The shortest time down; rounded up to whole periods */
            minDownHours?: number;
            /** @description The fastest rise of the output above pMin, in MW an hour */
            rampUp?: number;
            /** @description The fastest fall of the output above pMin, in MW an hour */
            rampDown?: number;
            /** @description The most MW in the first period of a run */
            startLimit?: number;
            /** @description The most MW in the last period before a stop */
            stopLimit?: number;
            /** @description The most MW in each period; below pMin, the unit is down */
            available?: number[];
            /** @description The least MW in each period */
            mustProduce?: number[];
            /** @description Up in every period */
            mustRun?: boolean;
            /** @description Whether spare capacity is spinning reserve; true unless given */
            givesReserve?: boolean;
            /** @description The period before the first: up or down, for how long, and if up at what MW */
            initial?: {
                up: boolean;
                hours: number;
                output?: number;
            };
        };
        UnitRef: {
            bidder: string;
            unit: string;
        };
        UnitRefInput: {
            bidder: string;
            unit: string;
        };
        VisibleOutcome: {
            model: components["schemas"]["Model"];
            /** @enum {string} */
            rule: "optimal" | "paper";
            currency: string;
            expectedCost: number;
            costPerPeriod: number;
            optimal: boolean;
            lowerBound: number;
            gap: number;
            demand: components["schemas"]["DemandProfile"];
            plan: components["schemas"]["PlanRow"][];
            /** @description Where the terms have any: those that the plan uses */
            fallbacks?: components["schemas"]["FallbackRow"][];
            awards: components["schemas"]["Award"][];
            /** @description The parts of expectedCost; startUp holds stops too, and the standby charges of a hot-start round; energy holds the fallbacks; backstop holds lacking spinning reserve */
            costs?: {
                energy: number;
                noLoad: number;
                startUp: number;
                backstop: number;
            };
            backstopEnergyPerPeriod?: number;
            pricing?: components["schemas"]["Pricing"];
            /** @description Where any bidder is pivotal: how much of the bill the reserve price set */
            reservePriceEffect?: {
                /** @description The pivotal bidders, each with the part of its payment that is backstop energy avoided, at the reserve price */
                bidders: {
                    bidder: string;
                    amount: number;
                }[];
                /** @description The sum of those parts */
                inPayments: number;
                /** @description Of the whole bill: those parts, and the backstop's own cost */
                share: number;
            };
            /** @description Day ahead only: each period's marginal price per MWh, with the units up fixed */
            prices?: number[];
            /** @description Day ahead only: MW from the backstop in each period */
            unmetDemand?: number[];
            /** @description Day ahead only: MW of spinning reserve lacking in each period */
            lackingReserve?: number[];
        };
    };
    responses: never;
    parameters: never;
    requestBodies: never;
    headers: never;
    pathItems: never;
}
export type $defs = Record<string, never>;
export interface operations {
    getMe: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Identity"];
                };
            };
            /** @description A problem (RFC 9457) */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listAccounts: {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
                role?: components["schemas"]["Role"];
                /** @description An account's exact name, or else part of a name in any case */
                name?: string;
                /** @description Part of a name in any case, even where it is one account's whole name */
                search?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AccountPage"];
                };
            };
            /** @description A problem (RFC 9457) */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    createAccount: {
        parameters: {
            query?: never;
            header?: {
                /** @description A repeat gets the first answer */
                "Idempotency-Key"?: string;
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["NewAccount"];
            };
        };
        responses: {
            /** @description Done */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Invitation"];
                };
            };
            /** @description A problem (RFC 9457) */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    createInvitation: {
        parameters: {
            query?: never;
            header?: {
                /** @description A repeat gets the first answer */
                "Idempotency-Key"?: string;
            };
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Invitation"];
                };
            };
            /** @description A problem (RFC 9457) */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    previewInvitation: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["Redemption"];
            };
        };
        responses: {
            /** @description Done */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["InvitationPreview"];
                };
            };
            /** @description A problem (RFC 9457) */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    redeemInvitation: {
        parameters: {
            query?: never;
            header?: {
                /** @description A repeat gets the first answer */
                "Idempotency-Key"?: string;
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["Redemption"];
            };
        };
        responses: {
            /** @description Done */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["IssuedKey"];
                };
            };
            /** @description A problem (RFC 9457) */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listKeys: {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["KeyPage"];
                };
            };
            /** @description A problem (RFC 9457) */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    issueKey: {
        parameters: {
            query?: never;
            header?: {
                /** @description A repeat gets the first answer */
                "Idempotency-Key"?: string;
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["NewKey"];
            };
        };
        responses: {
            /** @description Done */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["IssuedKey"];
                };
            };
            /** @description A problem (RFC 9457) */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    revokeKey: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A problem (RFC 9457) */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listNotices: {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
                type?: components["schemas"]["EventType"];
                /** @description A round's id, or at least its first 8 characters */
                roundId?: string;
                /** @description At or after this time, or from the start of this UTC day */
                from?: string;
                /** @description At or before this time, or to the end of this UTC day */
                to?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["NoticePage"];
                };
            };
            /** @description A problem (RFC 9457) */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getEmail: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Contact"];
                };
            };
            /** @description A problem (RFC 9457) */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    setEmail: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["NewContact"];
            };
        };
        responses: {
            /** @description Done */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Contact"];
                };
            };
            /** @description A problem (RFC 9457) */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    removeEmail: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Contact"];
                };
            };
            /** @description A problem (RFC 9457) */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listRounds: {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
                status?: components["schemas"]["RoundStatus"];
                /** @description Part of the name, in any case */
                name?: string;
                /** @description Rounds this bidder bid in, by its exact name or else a part. Another's shows only in cleared rounds */
                bidder?: string;
                /** @description At or after this time, or from the start of this UTC day */
                from?: string;
                /** @description At or before this time, or to the end of this UTC day */
                to?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["RoundPage"];
                };
            };
            /** @description A problem (RFC 9457) */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    openRound: {
        parameters: {
            query?: {
                /** @description Such as windows-1252 or windows-1250 */
                encoding?: string;
                delimiter?: "comma" | "semicolon" | "tab" | "pipe";
                /** @description The decimal mark */
                decimal?: "point" | "comma";
                /** @description The worksheet of an xlsx file */
                sheet?: string;
                /** @description What a column is, as COLUMN=ROLE or COLUMN=ROLE:UNIT; repeat it for each */
                map?: string[];
                /** @description The load column; repeat it to sum several */
                column?: string[];
                /** @description In a file of stacked zones, one to take; repeat it to sum several, or give all */
                zone?: string[];
                /** @description The column of spinning reserve, in a day-ahead forecast */
                reserveColumn?: string;
                /** @description Whether a row is a day or a period */
                layout?: "day-rows" | "period-rows";
                /** @description Zeros at the end: not yet metered, or true load */
                tail?: "drop" | "keep";
                /** @description Whether a row's time is its period's start or end */
                times?: "starts" | "ends";
                dateOrder?: "dmy" | "mdy";
                /** @description The zone whose clocks the file's times follow, where they carry no offset */
                timeZone?: string;
                /** @description Where the header does not say: such as kW, MWh or 10MW */
                unit?: string;
                /** @description For a file without times */
                periodHours?: number;
            };
            header?: {
                /** @description A repeat gets the first answer */
                "Idempotency-Key"?: string;
            };
            path?: never;
            cookie?: never;
        };
        /** @description A file is sent as the `file` part of a multipart form. */
        requestBody: {
            content: {
                "application/json": components["schemas"]["NewRound"];
                "multipart/form-data": {
                    /** Format: binary */
                    file: Blob;
                    /** @description The JSON body, less what the file gives */
                    terms: string;
                };
            };
        };
        responses: {
            /** @description Done */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Round"];
                };
            };
            /** @description A problem (RFC 9457) */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getRound: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["RoundDetail"];
                };
            };
            /** @description A problem (RFC 9457) */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getTerms: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["RoundTerms"];
                };
            };
            /** @description A problem (RFC 9457) */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getDemandCsv: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A CSV file */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "text/csv": string;
                };
            };
            /** @description A problem (RFC 9457) */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    closeRound: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Round"];
                };
            };
            /** @description A problem (RFC 9457) */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    cancelRound: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Round"];
                };
            };
            /** @description A problem (RFC 9457) */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    retryRound: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Round"];
                };
            };
            /** @description A problem (RFC 9457) */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listAdmissions: {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AdmissionPage"];
                };
            };
            /** @description A problem (RFC 9457) */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    admitBidders: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["NewAdmissions"];
            };
        };
        responses: {
            /** @description Done */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AdmissionPage"];
                };
            };
            /** @description A problem (RFC 9457) */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    placeBid: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
                unit: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["BidValuesInput"];
            };
        };
        responses: {
            /** @description Done */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Receipt"];
                };
            };
            /** @description A problem (RFC 9457) */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    withdrawBid: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
                unit: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Receipt"];
                };
            };
            /** @description A problem (RFC 9457) */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listBids: {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
                /** @description An account's exact name, or else part of a name in any case */
                bidder?: string;
                /** @description A unit's exact name, or else for operators and auditors part of one */
                unit?: string;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["BidRevisionPage"];
                };
            };
            /** @description A problem (RFC 9457) */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    placeBids: {
        parameters: {
            query?: {
                /** @description Such as windows-1252 or windows-1250 */
                encoding?: string;
                delimiter?: "comma" | "semicolon" | "tab" | "pipe";
                /** @description The decimal mark */
                decimal?: "point" | "comma";
                /** @description The worksheet of an xlsx file */
                sheet?: string;
                /** @description What a column is, as COLUMN=ROLE or COLUMN=ROLE:UNIT; repeat it for each */
                map?: string[];
                /** @description A field that the table has no column for, and is 0: c, D or pMin */
                zero?: string[];
                /** @description The currency of the file's prices, whatever they are marked as */
                pricesIn?: string;
            };
            header?: {
                /** @description A repeat gets the first answer */
                "Idempotency-Key"?: string;
            };
            path: {
                id: string;
            };
            cookie?: never;
        };
        /** @description A file is sent as the body, or as the `file` part of a multipart form. */
        requestBody: {
            content: {
                "application/json": components["schemas"]["ManyBids"];
                "multipart/form-data": {
                    /** Format: binary */
                    file: Blob;
                };
                "application/octet-stream": Blob;
            };
        };
        responses: {
            /** @description Done */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PlacedBids"];
                };
            };
            /** @description A problem (RFC 9457) */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listRevisions: {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
                /** @description An account's exact name, or else part of a name in any case */
                bidder?: string;
                /** @description A unit's exact name, or else for operators and auditors part of one */
                unit?: string;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["BidRevisionPage"];
                };
            };
            /** @description A problem (RFC 9457) */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getInclusionProof: {
        parameters: {
            query?: {
                revision?: number;
            };
            header?: never;
            path: {
                id: string;
                unit: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["InclusionProof"];
                };
            };
            /** @description A problem (RFC 9457) */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listOutcomes: {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
                /** @description Part of the name, in any case */
                name?: string;
                /** @description Rounds this bidder bid in, by its exact name or else a part. Another's shows only in cleared rounds */
                bidder?: string;
                /** @description At or after this time, or from the start of this UTC day */
                from?: string;
                /** @description At or before this time, or to the end of this UTC day */
                to?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OutcomeSummaryPage"];
                };
            };
            /** @description A problem (RFC 9457) */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getOutcome: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["VisibleOutcome"];
                };
            };
            /** @description A problem (RFC 9457) */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getAwardsCsv: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A CSV file */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "text/csv": string;
                };
            };
            /** @description A problem (RFC 9457) */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getPlanCsv: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A CSV file */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "text/csv": string;
                };
            };
            /** @description A problem (RFC 9457) */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getScheduleCsv: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A CSV file */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "text/csv": string;
                };
            };
            /** @description A problem (RFC 9457) */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listSettlements: {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SettlementPage"];
                };
            };
            /** @description A problem (RFC 9457) */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    requestSettlement: {
        parameters: {
            query?: {
                /** @description Such as windows-1252 or windows-1250 */
                encoding?: string;
                delimiter?: "comma" | "semicolon" | "tab" | "pipe";
                /** @description The decimal mark */
                decimal?: "point" | "comma";
                /** @description The worksheet of an xlsx file */
                sheet?: string;
                /** @description What a column is, as COLUMN=ROLE or COLUMN=ROLE:UNIT; repeat it for each */
                map?: string[];
                /** @description The load column; repeat it to sum several */
                column?: string[];
                /** @description In a file of stacked zones, one to take; repeat it to sum several, or give all */
                zone?: string[];
                /** @description The column of spinning reserve, in a day-ahead forecast */
                reserveColumn?: string;
                /** @description Whether a row is a day or a period */
                layout?: "day-rows" | "period-rows";
                /** @description Zeros at the end: not yet metered, or true load */
                tail?: "drop" | "keep";
                /** @description Whether a row's time is its period's start or end */
                times?: "starts" | "ends";
                dateOrder?: "dmy" | "mdy";
                /** @description The zone whose clocks the file's times follow, where they carry no offset */
                timeZone?: string;
                /** @description Where the header does not say: such as kW, MWh or 10MW */
                unit?: string;
                /** @description For a file */
                basis?: components["schemas"]["Basis"];
                /** @description For a file */
                binding?: string;
                /** @description For a file without dates */
                from?: number;
                /** @description For a file */
                replaces?: string;
            };
            header?: {
                /** @description A repeat gets the first answer */
                "Idempotency-Key"?: string;
            };
            path: {
                id: string;
            };
            cookie?: never;
        };
        /** @description A file is sent as the body, or as the `file` part of a multipart form. */
        requestBody: {
            content: {
                "application/json": components["schemas"]["SettlementRequestInput"];
                "multipart/form-data": {
                    /** Format: binary */
                    file: Blob;
                };
                "application/octet-stream": Blob;
            };
        };
        responses: {
            /** @description Done */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Settlement"];
                };
            };
            /** @description A problem (RFC 9457) */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    previewStretch: {
        parameters: {
            query?: {
                /** @description Such as windows-1252 or windows-1250 */
                encoding?: string;
                delimiter?: "comma" | "semicolon" | "tab" | "pipe";
                /** @description The decimal mark */
                decimal?: "point" | "comma";
                /** @description The worksheet of an xlsx file */
                sheet?: string;
                /** @description What a column is, as COLUMN=ROLE or COLUMN=ROLE:UNIT; repeat it for each */
                map?: string[];
                /** @description The load column; repeat it to sum several */
                column?: string[];
                /** @description In a file of stacked zones, one to take; repeat it to sum several, or give all */
                zone?: string[];
                /** @description The column of spinning reserve, in a day-ahead forecast */
                reserveColumn?: string;
                /** @description Whether a row is a day or a period */
                layout?: "day-rows" | "period-rows";
                /** @description Zeros at the end: not yet metered, or true load */
                tail?: "drop" | "keep";
                /** @description Whether a row's time is its period's start or end */
                times?: "starts" | "ends";
                dateOrder?: "dmy" | "mdy";
                /** @description The zone whose clocks the file's times follow, where they carry no offset */
                timeZone?: string;
                /** @description Where the header does not say: such as kW, MWh or 10MW */
                unit?: string;
                /** @description For a file */
                basis?: components["schemas"]["Basis"];
                /** @description For a file */
                binding?: string;
                /** @description For a file without dates */
                from?: number;
                /** @description For a file */
                replaces?: string;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        /** @description A file is sent as the body, or as the `file` part of a multipart form. */
        requestBody: {
            content: {
                "application/json": components["schemas"]["SettlementRequestInput"];
                "multipart/form-data": {
                    /** Format: binary */
                    file: Blob;
                };
                "application/octet-stream": Blob;
            };
        };
        responses: {
            /** @description Done */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["StretchPreview"];
                };
            };
            /** @description A problem (RFC 9457) */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getSettlement: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
                settlementId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Settlement"];
                };
            };
            /** @description A problem (RFC 9457) */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getPath: {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
            };
            header?: never;
            path: {
                id: string;
                settlementId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PathPage"];
                };
            };
            /** @description A problem (RFC 9457) */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getPathCsv: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
                settlementId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A CSV file */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "text/csv": string;
                };
            };
            /** @description A problem (RFC 9457) */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getLedgerCsv: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
                settlementId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A CSV file */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "text/csv": string;
                };
            };
            /** @description A problem (RFC 9457) */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getBalance: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Balance"];
                };
            };
            /** @description A problem (RFC 9457) */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getStatement: {
        parameters: {
            query?: {
                /** @description One bidder's alone. A bidder gets its own in any case */
                bidder?: string;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Statement"];
                };
            };
            /** @description A problem (RFC 9457) */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getStatementCsv: {
        parameters: {
            query?: {
                /** @description One bidder's alone. A bidder gets its own in any case */
                bidder?: string;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A CSV file */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "text/csv": string;
                };
            };
            /** @description A problem (RFC 9457) */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getStretchStatement: {
        parameters: {
            query?: {
                /** @description One bidder's alone. A bidder gets its own in any case */
                bidder?: string;
            };
            header?: never;
            path: {
                id: string;
                settlementId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Statement"];
                };
            };
            /** @description A problem (RFC 9457) */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getStretchStatementCsv: {
        parameters: {
            query?: {
                /** @description One bidder's alone. A bidder gets its own in any case */
                bidder?: string;
            };
            header?: never;
            path: {
                id: string;
                settlementId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A CSV file */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "text/csv": string;
                };
            };
            /** @description A problem (RFC 9457) */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listPublicKeys: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PublicKeyPage"];
                };
            };
            /** @description A problem (RFC 9457) */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getAuditBundle: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Bundle"];
                };
            };
            /** @description A problem (RFC 9457) */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listEvents: {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
                type?: components["schemas"]["EventType"];
                /** @description An account's exact name, or else part of a name in any case */
                actor?: string;
                /** @description A round's id, or at least its first 8 characters */
                roundId?: string;
                /** @description At or after this time, or from the start of this UTC day */
                from?: string;
                /** @description At or before this time, or to the end of this UTC day */
                to?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["EventPage"];
                };
            };
            /** @description A problem (RFC 9457) */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    previewBids: {
        parameters: {
            query?: {
                /** @description Such as windows-1252 or windows-1250 */
                encoding?: string;
                delimiter?: "comma" | "semicolon" | "tab" | "pipe";
                /** @description The decimal mark */
                decimal?: "point" | "comma";
                /** @description The worksheet of an xlsx file */
                sheet?: string;
                /** @description What a column is, as COLUMN=ROLE or COLUMN=ROLE:UNIT; repeat it for each */
                map?: string[];
                /** @description A field that the table has no column for, and is 0: c, D or pMin */
                zero?: string[];
                /** @description The currency of the file's prices, whatever they are marked as */
                pricesIn?: string;
                /** @description Keeps every field that such a round honours; without it, the five basic ones */
                model?: components["schemas"]["Model"];
                demandKind?: components["schemas"]["DemandKind"];
                /** @description A file whose prices are marked in another is refused */
                currency?: string;
                periods?: number;
                /** @description For limits that a file gives by the period */
                periodHours?: number;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** @description A file is sent as the body, or as the `file` part of a multipart form. */
        requestBody: {
            content: {
                "multipart/form-data": {
                    /** Format: binary */
                    file: Blob;
                };
                "application/octet-stream": Blob;
            };
        };
        responses: {
            /** @description Done */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ImportedBids"];
                };
            };
            /** @description A problem (RFC 9457) */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    previewDemand: {
        parameters: {
            query?: {
                /** @description Such as windows-1252 or windows-1250 */
                encoding?: string;
                delimiter?: "comma" | "semicolon" | "tab" | "pipe";
                /** @description The decimal mark */
                decimal?: "point" | "comma";
                /** @description The worksheet of an xlsx file */
                sheet?: string;
                /** @description What a column is, as COLUMN=ROLE or COLUMN=ROLE:UNIT; repeat it for each */
                map?: string[];
                /** @description The load column; repeat it to sum several */
                column?: string[];
                /** @description In a file of stacked zones, one to take; repeat it to sum several, or give all */
                zone?: string[];
                /** @description The column of spinning reserve, in a day-ahead forecast */
                reserveColumn?: string;
                /** @description Whether a row is a day or a period */
                layout?: "day-rows" | "period-rows";
                /** @description Zeros at the end: not yet metered, or true load */
                tail?: "drop" | "keep";
                /** @description Whether a row's time is its period's start or end */
                times?: "starts" | "ends";
                dateOrder?: "dmy" | "mdy";
                /** @description The zone whose clocks the file's times follow, where they carry no offset */
                timeZone?: string;
                /** @description Where the header does not say: such as kW, MWh or 10MW */
                unit?: string;
                /** @description For a file without times */
                periodHours?: number;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** @description A file is sent as the body, or as the `file` part of a multipart form. */
        requestBody: {
            content: {
                "multipart/form-data": {
                    /** Format: binary */
                    file: Blob;
                };
                "application/octet-stream": Blob;
            };
        };
        responses: {
            /** @description Done */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ImportedDemand"];
                };
            };
            /** @description A problem (RFC 9457) */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    previewBidColumns: {
        parameters: {
            query?: {
                /** @description Such as windows-1252 or windows-1250 */
                encoding?: string;
                delimiter?: "comma" | "semicolon" | "tab" | "pipe";
                /** @description The decimal mark */
                decimal?: "point" | "comma";
                /** @description The worksheet of an xlsx file */
                sheet?: string;
                /** @description What a column is, as COLUMN=ROLE or COLUMN=ROLE:UNIT; repeat it for each */
                map?: string[];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** @description A file is sent as the body, or as the `file` part of a multipart form. */
        requestBody: {
            content: {
                "multipart/form-data": {
                    /** Format: binary */
                    file: Blob;
                };
                "application/octet-stream": Blob;
            };
        };
        responses: {
            /** @description Done */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["FileColumns"];
                };
            };
            /** @description A problem (RFC 9457) */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    previewDemandColumns: {
        parameters: {
            query?: {
                /** @description Such as windows-1252 or windows-1250 */
                encoding?: string;
                delimiter?: "comma" | "semicolon" | "tab" | "pipe";
                /** @description The decimal mark */
                decimal?: "point" | "comma";
                /** @description The worksheet of an xlsx file */
                sheet?: string;
                /** @description What a column is, as COLUMN=ROLE or COLUMN=ROLE:UNIT; repeat it for each */
                map?: string[];
                /** @description The load column; repeat it to sum several */
                column?: string[];
                /** @description In a file of stacked zones, one to take; repeat it to sum several, or give all */
                zone?: string[];
                /** @description The column of spinning reserve, in a day-ahead forecast */
                reserveColumn?: string;
                /** @description Whether a row is a day or a period */
                layout?: "day-rows" | "period-rows";
                /** @description Zeros at the end: not yet metered, or true load */
                tail?: "drop" | "keep";
                /** @description Whether a row's time is its period's start or end */
                times?: "starts" | "ends";
                dateOrder?: "dmy" | "mdy";
                /** @description The zone whose clocks the file's times follow, where they carry no offset */
                timeZone?: string;
                /** @description Where the header does not say: such as kW, MWh or 10MW */
                unit?: string;
                /** @description For a file without times */
                periodHours?: number;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** @description A file is sent as the body, or as the `file` part of a multipart form. */
        requestBody: {
            content: {
                "multipart/form-data": {
                    /** Format: binary */
                    file: Blob;
                };
                "application/octet-stream": Blob;
            };
        };
        responses: {
            /** @description Done */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["FileColumns"];
                };
            };
            /** @description A problem (RFC 9457) */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getBidTemplateCsv: {
        parameters: {
            query?: {
                /** @description Keeps every field that such a round honours; without it, the five basic ones */
                model?: components["schemas"]["Model"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A CSV file */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "text/csv": string;
                };
            };
            /** @description A problem (RFC 9457) */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getLiveness: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        /** @enum {string} */
                        status: "ok";
                    };
                };
            };
            /** @description A problem (RFC 9457) */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getReadiness: {
        parameters: {
            query?: {
                /** @description Answer 200 whenever bids can be taken, as a load balancer should ask */
                for?: "bids";
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        /** @enum {string} */
                        status: "ok" | "degraded";
                        /** @description What is wrong */
                        detail?: string;
                    };
                };
            };
            /** @description A problem (RFC 9457) */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getMetrics: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A problem (RFC 9457) */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
}
