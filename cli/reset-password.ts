import { recoverAccount } from "@/lib/office/accounts/passwords/recover-account";
import { emailAddress } from "@/lib/platform/fields";
import { withInstallation } from "@/lib/platform/installation/open-installation";
import { parseInput } from "@/lib/platform/parse-input";

export async function resetPassword(
  address: string,
  options: { removeTwoStep?: boolean },
): Promise<void> {
  const email = parseInput(emailAddress, address);
  const removeAuthenticator = options.removeTwoStep ?? false;
  const link = await withInstallation({}, () => recoverAccount({ email, removeAuthenticator }));
  console.error(
    `${email} is signed out, and the old password no longer works.\nThis link sets a new one. It works once, within an hour, while Tiermatch is running:`,
  );
  console.log(link);
}
