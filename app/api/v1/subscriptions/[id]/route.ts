import { NotFound } from "@/lib/errors";
import { deleteSubscriptions } from "@/prisma/store/digest/subscriptions";
import { endpoint } from "@/app/api/_lib/endpoint";

export const DELETE = endpoint({
  id: "unsubscribe",
  summary: "End one subscription",
  status: 204,
  async answer({ db, segment }) {
    const id = segment("id");
    const ended = /^\d{1,9}$/.test(id) && (await deleteSubscriptions(db, { id: Number(id) })) > 0;
    if (!ended) throw new NotFound(`There is no subscription "${id}".`);
  },
});
