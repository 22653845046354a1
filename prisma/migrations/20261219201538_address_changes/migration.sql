-- AlterEnum
ALTER TYPE "LinkPurpose" ADD VALUE 'addressChange';
