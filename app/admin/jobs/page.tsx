import { JobList } from '@/components/jobs/job-list';
import { Page } from '@/components/shell/page';
import { adminPage } from '@/lib/http/page';
import { failedJobDays, jobStates } from '@/lib/platform/job-queue/queue';
import { countJobs, listJobs } from '@/lib/runtime/jobs';
import { cancelJobAction, retryJobAction } from './actions';

export default adminPage(listJobs.permission, async ({ actor, query }) => {
  const state = jobStates.find((each) => each === query.state);
  const wanted = { state, cursor: query.cursor, limit: 50 };
  return (
    <Page
      title="Jobs"
      description={`Background work for all sites. Finished jobs leave the list at once, and failed ones after ${failedJobDays} days.`}
    >
      <JobList
        {...wanted}
        page={await listJobs(actor, wanted)}
        counts={await countJobs(actor, undefined)}
        retry={retryJobAction}
        cancel={cancelJobAction}
      />
    </Page>
  );
});
